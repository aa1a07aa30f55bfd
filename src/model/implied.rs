//! The structs that ROS derives from a service or an action.

use std::num::NonZeroU32;

use super::{Element, Field, Interface, Kind, Message, Primitive, Shape, TypeName};

/// What an implied struct is for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    /// The struct carries an action over its two services and its feedback topic.
    Transport,
    /// The struct records a call of a service.
    Event,
    /// The struct stands for a whole service or action in a type hash, and is never sent.
    Group,
}

pub(crate) struct Implied {
    pub purpose: Purpose,
    pub message: Message,
}

/// The implied structs of an interface. A struct comes after any implied struct that it holds.
pub(crate) fn structs(interface: &Interface) -> Vec<Implied> {
    let mut maker = Maker { interface, made: Vec::new() };
    match interface.kind {
        Kind::Msg => {}
        Kind::Srv => maker.service(""),
        Kind::Action => maker.action(),
    }
    maker.made
}

/// The messages from other packages that the structs with these purposes hold, each once.
pub(crate) fn needs(interface: &Interface, purposes: &[Purpose]) -> Vec<TypeName> {
    let mut names = Vec::new();
    if purposes.is_empty() {
        return names;
    }
    for Implied { message, purpose } in &structs(interface) {
        if !purposes.contains(purpose) {
            continue;
        }
        for field in &message.fields {
            match &field.ty.element {
                Element::Message(name) if name.kind == Kind::Msg && !names.contains(name) => {
                    names.push(name.clone());
                }
                _ => {}
            }
        }
    }
    names
}

/// What a client or a server of any action needs beside the action's own types.
pub(crate) fn action_companions() -> [TypeName; 2] {
    let cancel = TypeName { kind: Kind::Srv, ..TypeName::new("action_msgs", "CancelGoal") };
    [cancel, TypeName::new("action_msgs", "GoalStatusArray")]
}

struct Maker<'a> {
    interface: &'a Interface,
    made: Vec<Implied>,
}

impl Maker<'_> {
    /// `stem` is what the service's name adds to the interface's.
    fn service(&mut self, stem: &str) {
        let own = |name, suffix: &str| self.own(name, &[stem, suffix].concat());
        let at_most_one = |mut field: Field| {
            field.ty.shape = Shape::BoundedSequence(NonZeroU32::MIN);
            field
        };
        let event = vec![
            foreign("info", "service_msgs", "ServiceEventInfo"),
            at_most_one(own("request", "_Request")),
            at_most_one(own("response", "_Response")),
        ];
        let whole = vec![
            own("request_message", "_Request"),
            own("response_message", "_Response"),
            own("event_message", "_Event"),
        ];
        self.add(Purpose::Event, &[stem, "_Event"].concat(), event);
        self.add(Purpose::Group, stem, whole);
    }

    fn action(&mut self) {
        let goal_id = || foreign("goal_id", "unique_identifier_msgs", "UUID");
        let accepted = Field::bare("accepted", Element::Primitive(Primitive::Bool));
        let status = Field::bare("status", Element::Primitive(Primitive::Int8));
        let stamp = foreign("stamp", "builtin_interfaces", "Time");
        let (goal, result) = (self.own("goal", "_Goal"), self.own("result", "_Result"));
        let feedback = self.own("feedback", "_Feedback");
        self.add(Purpose::Transport, "_SendGoal_Request", vec![goal_id(), goal]);
        self.add(Purpose::Transport, "_SendGoal_Response", vec![accepted, stamp]);
        self.add(Purpose::Transport, "_GetResult_Request", vec![goal_id()]);
        self.add(Purpose::Transport, "_GetResult_Response", vec![status, result]);
        self.add(Purpose::Transport, "_FeedbackMessage", vec![goal_id(), feedback]);
        self.service("_SendGoal");
        self.service("_GetResult");
        let whole = vec![
            self.own("goal", "_Goal"),
            self.own("result", "_Result"),
            self.own("feedback", "_Feedback"),
            self.own("send_goal_service", "_SendGoal"),
            self.own("get_result_service", "_GetResult"),
            self.own("feedback_message", "_FeedbackMessage"),
        ];
        self.add(Purpose::Group, "", whole);
    }

    /// A field that holds another struct of the interface.
    fn own(&self, field: &str, suffix: &str) -> Field {
        let Interface { package, kind, name, .. } = self.interface;
        let ty = TypeName { kind: *kind, ..TypeName::new(package, &[name, suffix].concat()) };
        Field::bare(field, Element::Message(ty))
    }

    fn add(&mut self, purpose: Purpose, suffix: &str, fields: Vec<Field>) {
        let name = [&self.interface.name, suffix].concat();
        let message = Message { name, comment: Vec::new(), constants: Vec::new(), fields };
        self.made.push(Implied { purpose, message });
    }
}

fn foreign(field: &str, package: &str, name: &str) -> Field {
    Field::bare(field, Element::Message(TypeName::new(package, name)))
}
