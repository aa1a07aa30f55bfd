//! Prints a table row for each message and operation: our time, beside those of the two peers.

mod peer;

use std::hint::black_box;
use std::time::{Duration, Instant};

use msg2idl_runtime::Message;
use re_cdr::LittleEndian;
use serde::Serialize;
use serde::de::DeserializeOwned;

msg2idl_runtime::include_types!();
use nav_msgs::msg::Path;
use sensor_msgs::msg::{Image, ImageRef, Imu, LaserScan};

const ROUNDS: usize = 101;

/// A shorter turn would mostly time the caches that the contender before it has emptied.
const SHORTEST_TURN: Duration = Duration::from_micros(500);

/// As in `fast_cdr.cpp`.
#[repr(C)]
enum Step {
    Write,
    ReadNew,
    ReadKept,
}

unsafe extern "C" {
    fn fast_cdr(ty: i32, step: Step, bytes: *mut u8, length: usize) -> usize;
}

fn call_fast_cdr(ty: i32, step: Step, bytes: &mut [u8]) -> usize {
    // SAFETY: it stays within the slice, keeps no pointer, and only this thread calls it.
    unsafe { fast_cdr(ty, step, bytes.as_mut_ptr(), bytes.len()) }
}

/// The name of a column, and what it times.
type Contender<'a> = (&'a str, &'a mut dyn FnMut());

/// Prints each median in microseconds. The contenders take turns, so that a slow spell hits all
/// alike.
fn race(label: &str, contenders: &mut [Contender<'_>]) {
    let mut times = vec![Vec::new(); contenders.len()];
    let mut repeats = vec![1; contenders.len()];
    while times.iter().any(|own| own.len() < ROUNDS) {
        for (at, (_, run)) in contenders.iter_mut().enumerate() {
            let start = Instant::now();
            (0..repeats[at]).for_each(|_| run());
            let elapsed = start.elapsed();
            if elapsed < SHORTEST_TURN {
                repeats[at] *= 2;
                times[at].clear();
            } else {
                times[at].push(elapsed.as_secs_f64() * 1e6 / f64::from(repeats[at]));
            }
        }
    }
    times.iter_mut().for_each(|own| own.sort_by(f64::total_cmp));
    let [ours, re_cdr, fast, copy] = ["msg2idl", "re_cdr", "Fast CDR", "copy"].map(|column| {
        contenders
            .iter()
            .position(|(name, _)| *name == column)
            .map(|at| times[at][times[at].len() / 2])
    });
    let ratio = re_cdr.unwrap_or(f64::MAX).min(fast.unwrap()) / ours.unwrap();
    let cells = [ours, re_cdr, fast, copy]
        .map(|time| time.map_or(String::new(), |time| format!("{time:.3}")));
    println!("| {label} | {} | {ratio:.2} |", cells.join(" | "));
}

/// `ty` is the message's index in `fast_cdr.cpp`.
fn compare<M: Message, P: Serialize + DeserializeOwned>(name: &str, ty: i32, message: &M) {
    let bytes = message.to_cdr().unwrap();
    let size = bytes.len();
    let read_peer = || re_cdr::from_bytes::<P, LittleEndian>(black_box(&bytes[4..])).unwrap().0;
    let (theirs, mut input, mut kept) = (read_peer(), bytes.clone(), M::default());
    let [mut a, mut b, mut c, mut d] = [(); 4].map(|()| vec![0; size]);
    call_fast_cdr(ty, Step::ReadKept, &mut input);

    let mut write = || {
        a.clear();
        black_box(message).write_cdr(black_box(&mut a)).unwrap();
    };
    let mut peer_write =
        || re_cdr::to_vec_reuse::<_, LittleEndian>(black_box(&theirs), black_box(&mut b)).unwrap();
    let mut fast_write = || assert_eq!(call_fast_cdr(ty, Step::Write, &mut c), size);
    let mut copy = || black_box(&mut d).copy_from_slice(black_box(&bytes));
    race(
        &format!("write {name}"),
        &mut [
            ("msg2idl", &mut write),
            ("re_cdr", &mut peer_write),
            ("Fast CDR", &mut fast_write),
            ("copy", &mut copy),
        ],
    );
    let mut fill = || assert_eq!(black_box(message).write_cdr_to(black_box(&mut a)), Ok(size));
    race(
        "the same, with `write_cdr_to`",
        &mut [
            ("msg2idl", &mut fill),
            ("re_cdr", &mut peer_write),
            ("Fast CDR", &mut fast_write),
            ("copy", &mut copy),
        ],
    );
    assert!(a == bytes && b == bytes[4..] && c == bytes, "all must write the same bytes");

    let mut read = || drop(black_box(M::from_cdr(black_box(&bytes)).unwrap()));
    let mut peer_read = || drop(black_box(read_peer()));
    let mut fast_read = || assert_eq!(call_fast_cdr(ty, Step::ReadNew, &mut input), size);
    race(
        &format!("read {name}"),
        &mut [
            ("msg2idl", &mut read),
            ("re_cdr", &mut peer_read),
            ("Fast CDR", &mut fast_read),
            ("copy", &mut copy),
        ],
    );
    if M::type_name() == "sensor_msgs/msg/Image" {
        let mut borrow = || drop(black_box(ImageRef::from_cdr(black_box(&bytes)).unwrap()));
        race(
            "the same, borrowed",
            &mut [
                ("msg2idl", &mut borrow),
                ("re_cdr", &mut peer_read),
                ("Fast CDR", &mut fast_read),
            ],
        );
    }
    let mut reread = || black_box(&mut kept).read_cdr(black_box(&bytes)).unwrap();
    let mut fast_reread = || assert_eq!(call_fast_cdr(ty, Step::ReadKept, &mut input), size);
    race(
        "the same, into a kept one",
        &mut [("msg2idl", &mut reread), ("Fast CDR", &mut fast_reread), ("copy", &mut copy)],
    );
    assert!(kept == *message);
}

fn main() {
    let header = || std_msgs::msg::Header { frame_id: "base_link".into(), ..Default::default() };
    println!(
        "| \u{b5}s | msg2idl | `re_cdr` | Fast CDR | one copy | times as fast |\n|---|---|---|---|---|---|"
    );
    compare::<_, peer::Imu>("`Imu`", 0, &Imu { header: header(), ..Imu::default() });
    let beams = || (0..1080).map(|beam| beam as f32).collect();
    let scan = LaserScan {
        header: header(),
        ranges: beams(),
        intensities: beams(),
        ..LaserScan::default()
    };
    compare::<_, peer::LaserScan>("`LaserScan`, 1,080 beams", 1, &scan);
    let pose = geometry_msgs::msg::PoseStamped { header: header(), ..Default::default() };
    compare::<_, peer::Path>(
        "`Path`, 1,000 poses",
        2,
        &Path { header: header(), poses: vec![pose; 1000] },
    );
    let image = Image {
        header: header(),
        encoding: "rgb8".into(),
        data: vec![7; 640 * 480 * 3],
        ..Image::default()
    };
    compare::<_, peer::Image>("`Image`, 640 by 480 RGB", 3, &image);
}
