//! Asks the motor for a speed, prints the speed that it measures, and brakes.

mod ros;

use std::thread;
use std::time::Duration;

use rover_msgs::msg::Wheel;
use rover_msgs::srv::{Brake, Brake_Request};

fn main() -> ros::Result<()> {
    let mut node = ros::node("driver")?;

    let wanted = ros::publisher::<Wheel>(&mut node, "/wanted")?;
    let actual = ros::subscription::<Wheel>(&mut node, "/actual")?;
    let (wheel, _) = until_answered("/actual", || {
        wanted.publish(Wheel { speed: 1.5, ..Wheel::default() })?;
        Ok(actual.take()?)
    })?;
    println!("{} turns at {}", wheel.header.frame_id, wheel.speed);

    let brake = ros::client::<Brake>(&mut node, "/brake")?;
    let (_, response) = until_answered("/brake", || {
        brake.send_request(Brake_Request { force: 20.0 })?;
        Ok(brake.receive_response()?)
    })?;
    println!("{}", response.outcome);
    Ok(())
}

/// Repeats an attempt for 30 seconds, because what is sent before two nodes have found each other
/// is lost.
fn until_answered<T>(
    name: &str,
    mut attempt: impl FnMut() -> ros::Result<Option<T>>,
) -> ros::Result<T> {
    for _ in 0..150 {
        if let Some(answer) = attempt()? {
            return Ok(answer);
        }
        thread::sleep(Duration::from_millis(200));
    }
    Err(format!("no answer on {name}; is motor.py running, with the same ROS_DOMAIN_ID?").into())
}
