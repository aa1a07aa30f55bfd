//! Prints a table row for each message: the time to write it and read it back, beside the peer's.

mod peer;

use std::hint::black_box;
use std::time::Instant;

use byteorder::LittleEndian;
use msg2idl_runtime::Message;
use serde::Serialize;
use serde::de::DeserializeOwned;

msg2idl_runtime::include_types!();

const ROUNDS: usize = 101;

/// Each contender's median time in microseconds. They take turns, so that a slow spell hits all alike.
fn race(repeats: usize, contenders: &[&dyn Fn()]) -> Vec<f64> {
    let mut times = vec![Vec::new(); contenders.len()];
    for _ in 0..ROUNDS {
        for (own, contender) in times.iter_mut().zip(contenders) {
            let start = Instant::now();
            (0..repeats).for_each(|_| contender());
            own.push(start.elapsed().as_secs_f64() * 1e6 / repeats as f64);
        }
    }
    times.iter_mut().for_each(|own| own.sort_by(f64::total_cmp));
    times.iter().map(|own| own[ROUNDS / 2]).collect()
}

fn compare<M: Message, P: Serialize + DeserializeOwned>(name: &str, message: &M) {
    let bytes = message.to_cdr().unwrap();
    let theirs: P = cdr_encoding::from_bytes::<_, LittleEndian>(&bytes[4..]).unwrap().0;
    assert_eq!(cdr_encoding::to_vec::<_, LittleEndian>(&theirs).unwrap(), bytes[4..]);
    let ours =
        || drop(black_box(M::from_cdr(&black_box(black_box(message).to_cdr().unwrap())).unwrap()));
    let peer = || {
        let written =
            cdr_encoding::to_vec_with_size_hint::<_, LittleEndian>(black_box(&theirs), bytes.len())
                .unwrap();
        black_box(cdr_encoding::from_bytes::<P, LittleEndian>(&black_box(written)).unwrap());
    };
    let copies = || drop(black_box(black_box(black_box(&bytes).clone()).clone()));
    let times = race((2_000_000 / bytes.len()).max(10), &[&ours, &peer, &copies]);
    let [ours, peer, copies] = times[..] else { unreachable!() };
    println!("| {name} | {ours:.3} | {peer:.3} | {:.2} | {:.2} |", peer / ours, ours / copies);
}

fn main() {
    use nav_msgs::msg::Path;
    use sensor_msgs::msg::{Image, Imu, LaserScan};

    let header = || std_msgs::msg::Header { frame_id: "base_link".into(), ..Default::default() };
    println!(
        "| write and read | msg2idl, \u{b5}s | `cdr-encoding`, \u{b5}s | times as fast | time of two copies |\n|---|---|---|---|---|"
    );
    compare::<_, peer::Imu>("`Imu`", &Imu { header: header(), ..Imu::default() });
    let beams = || (0..1080).map(|beam| beam as f32).collect();
    let scan = LaserScan {
        header: header(),
        ranges: beams(),
        intensities: beams(),
        ..LaserScan::default()
    };
    compare::<_, peer::LaserScan>("`LaserScan`, 1,080 beams", &scan);
    let pose = geometry_msgs::msg::PoseStamped { header: header(), ..Default::default() };
    compare::<_, peer::Path>(
        "`Path`, 1,000 poses",
        &Path { header: header(), poses: vec![pose; 1000] },
    );
    let image = Image {
        header: header(),
        encoding: "rgb8".into(),
        data: vec![7; 640 * 480 * 3],
        ..Image::default()
    };
    compare::<_, peer::Image>("`Image`, 640 by 480 RGB", &image);
}
