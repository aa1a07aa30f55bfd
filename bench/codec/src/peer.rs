//! The same bytes as `re_cdr` reads and writes them through serde's derives, with the quickest form
//! that each field has.

use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub struct Header {
    stamp: (i32, u32),
    frame: String,
}

#[derive(Serialize, Deserialize)]
pub struct Imu {
    header: Header,
    orientation: ([f64; 4], [f64; 9]),
    rotation: ([f64; 3], [f64; 9]),
    acceleration: ([f64; 3], [f64; 9]),
}

#[derive(Serialize, Deserialize)]
pub struct LaserScan {
    header: Header,
    limits: [f32; 7],
    ranges: Vec<f32>,
    intensities: Vec<f32>,
}

#[derive(Serialize, Deserialize)]
pub struct Path {
    header: Header,
    poses: Vec<(Header, [f64; 3], [f64; 4])>,
}

#[derive(Serialize, Deserialize)]
pub struct Image {
    header: Header,
    size: (u32, u32),
    encoding: String,
    layout: (u8, u32),
    #[serde(with = "serde_bytes")]
    data: Vec<u8>,
}
