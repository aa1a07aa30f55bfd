//! The forms that borrow their bytes.

use msg2idl_runtime::{Interface, Message};

use crate::msg::{Album, AlbumRef, Photo, PhotoRef};

fn album() -> Album {
    let cover = Photo { data: vec![7; 1001], exposure: 0.5, ..Photo::default() };
    Album { page: 3, rest: vec![cover.clone()], cover, last: 9 }
}

#[test]
fn bytes_point_into_the_input_and_all_else_is_as_in_the_struct() {
    let (album, bytes) = (album(), album().to_cdr().unwrap());
    let borrowed = AlbumRef::from_cdr(&bytes).unwrap();
    assert!(bytes.as_ptr_range().contains(&borrowed.cover.data.as_ptr()));
    assert_eq!(borrowed, AlbumRef::from(&album));
    assert_eq!((borrowed.to_cdr().unwrap(), borrowed.cdr_size()), (bytes.clone(), bytes.len()));
    let mut buffer = vec![0xee; bytes.len()];
    assert_eq!((borrowed.write_cdr_to(&mut buffer), &buffer), (Ok(bytes.len()), &bytes));
    assert_eq!(Album::from(borrowed), album);
    assert_eq!(Photo::from(PhotoRef::default()), Photo::default());
    assert_eq!(PhotoRef::type_hash(), Photo::type_hash());
}

#[test]
fn its_errors_are_those_of_the_struct() {
    let bytes = album().to_cdr().unwrap();
    for cut in (0..bytes.len()).map(|length| &bytes[..length]) {
        assert_eq!(AlbumRef::from_cdr(cut).unwrap_err(), Album::from_cdr(cut).unwrap_err());
    }
    let over = AlbumRef {
        cover: PhotoRef { mark: &[1, 2, 3], ..PhotoRef::default() },
        ..AlbumRef::default()
    };
    assert_eq!(over.to_cdr().unwrap_err().field(), "cover.mark");
}
