//! Makes a node, and its publishers, subscriptions and clients from their types alone.

use std::env;

use msg2idl_runtime::{Message, Service};
use ros2_client::{
    Client, Context, ContextOptions, MessageTypeName, Name, Node, NodeName, NodeOptions, Publisher,
    QosProfile, ServiceMapping, ServiceTypeName, Subscription,
};
use serde::Serialize;

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Starts a node in the domain that `ROS_DOMAIN_ID` names, as ROS's own nodes do.
pub fn node(name: &str) -> Result<Node> {
    let domain = match env::var("ROS_DOMAIN_ID").unwrap_or_default().as_str() {
        "" => 0,
        id => id.parse().map_err(|_| format!("ROS_DOMAIN_ID is `{id}`, which is not a domain"))?,
    };
    let context = Context::with_options(ContextOptions::new().domain_id(domain))?;
    let mut node = context.new_node(NodeName::new("/", name)?, NodeOptions::new())?;
    smol::spawn(node.spinner()?.spin()).detach();
    Ok(node)
}

/// A reliable publisher, which both reliable and best-effort subscriptions hear.
pub fn publisher<M: Message + Serialize>(node: &mut Node, name: &str) -> Result<Publisher<M>> {
    let type_name = MessageTypeName::new(M::package_name(), M::short_name());
    let qos = QosProfile::publisher_default();
    let topic = node.create_topic(&Name::parse(name)?, type_name, &qos)?;
    Ok(node.create_publisher(&topic, None)?)
}

/// A best-effort subscription, which hears both reliable publishers and those of sensors.
pub fn subscription<M: Message>(node: &mut Node, name: &str) -> Result<Subscription<M>> {
    let type_name = MessageTypeName::new(M::package_name(), M::short_name());
    let qos = QosProfile::subscription_default();
    let topic = node.create_topic(&Name::parse(name)?, type_name, &qos)?;
    Ok(node.create_subscription(&topic, None)?)
}

/// A client for a server that runs on Fast DDS, ROS 2's default middleware.
pub fn client<S>(node: &mut Node, name: &str) -> Result<Client<S::Request, S::Response>>
where
    S: Service<Request: ros2_client::Message, Response: ros2_client::Message>,
{
    let (name, qos) = (Name::parse(name)?, QosProfile::publisher_default());
    let type_name = ServiceTypeName::new(S::package_name(), S::short_name());
    Ok(node.create_client(ServiceMapping::Enhanced, &name, &type_name, qos.clone(), qos)?)
}
