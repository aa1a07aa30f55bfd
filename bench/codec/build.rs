fn main() {
    println!("cargo:rerun-if-env-changed=MSG2IDL_CORPUS");
    let corpus = std::env::var("MSG2IDL_CORPUS")
        .expect("set MSG2IDL_CORPUS to a folder with ROS's common interfaces");
    let mut build = msg2idl::Build::new();
    for message in [
        "sensor_msgs/msg/Imu",
        "sensor_msgs/msg/LaserScan",
        "sensor_msgs/msg/Image",
        "nav_msgs/msg/Path",
    ] {
        build.package_dir(format!("{corpus}/{message}.msg"));
    }
    build.include(corpus).rust(true).generate();
}
