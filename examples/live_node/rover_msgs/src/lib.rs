//! The interfaces of a rover.

msg2idl_runtime::include_types!();
pub use self::rover_msgs::{msg, srv};

#[cfg(feature = "ros2-client")]
macro_rules! message {
    ($ty:ty) => {
        impl ros2_client::Message for $ty {}
    };
}
#[cfg(feature = "ros2-client")]
for_each_message!(message);
