use std::env;

fn main() {
    let [corpus, ros] = ["MSG2IDL_CORPUS", "MSG2IDL_ROS"].map(|name| {
        println!("cargo:rerun-if-env-changed={name}");
        env::var(name).unwrap_or_else(|_| panic!("set {name}; see docs/speed.md"))
    });
    let mut types = msg2idl::Build::new();
    for name in ["sensor_msgs/Imu", "sensor_msgs/LaserScan", "sensor_msgs/Image", "nav_msgs/Path"] {
        types.interface(name);
    }
    types.include(corpus).rust(true).borrowed("sensor_msgs/Image").generate();

    println!("cargo:rerun-if-changed=src/fast_cdr.cpp");
    let mut peer = cc::Build::new();
    peer.cpp(true).std("c++17").warnings(false).file("src/fast_cdr.cpp");
    let packages = [
        "",
        "builtin_interfaces",
        "geometry_msgs",
        "nav_msgs",
        "rcutils",
        "rmw",
        "rosidl_runtime_c",
        "rosidl_runtime_cpp",
        "rosidl_typesupport_fastrtps_cpp",
        "rosidl_typesupport_interface",
        "sensor_msgs",
        "std_msgs",
    ];
    peer.includes(packages.map(|package| format!("{ros}/include/{package}"))).compile("fast_cdr");
    for library in [
        "fastcdr",
        "nav_msgs__rosidl_typesupport_fastrtps_cpp",
        "sensor_msgs__rosidl_typesupport_fastrtps_cpp",
    ] {
        println!("cargo:rustc-link-arg={ros}/lib/lib{library}.so");
    }
    println!("cargo:rustc-link-arg=-Wl,--disable-new-dtags,-rpath,{ros}/lib");
}
