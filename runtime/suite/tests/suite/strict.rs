//! One program, on types that were generated with `serde_strict` and without.

/// Defines `results`, which reads each input with the types of its module.
macro_rules! program {
    ($module:ident, $folder:literal) => {
        mod $module {
            use serde::Deserialize;
            use turns::msg::{Axes, Limits, Turn};

            msg2idl_runtime::include_types!($folder);

            #[derive(Deserialize)]
            #[serde(untagged)]
            enum Rotation {
                Turn(Turn),
                Axes(Axes),
            }

            #[derive(Deserialize)]
            struct Flat<T> {
                #[serde(flatten)]
                inner: T,
            }

            pub fn results() -> [String; 6] {
                let rotation = match serde_json::from_str(r#"{"x":0,"y":0,"z":1}"#).unwrap() {
                    Rotation::Turn(turn) => format!("Turn {}", turn.w),
                    Rotation::Axes(axes) => format!("Axes {}", axes.z),
                };
                let misspelt = serde_json::from_str::<Flat<Axes>>(r#"{"x":1,"y":2,"zz":3}"#).ok();
                let absent = serde_json::from_str::<Flat<Option<Axes>>>("{}").unwrap();
                let limits = |yaml| serde_yaml_ng::from_str::<Limits>(yaml).ok();
                [
                    rotation,
                    format!("{:?}", misspelt.map(|flat| flat.inner.z)),
                    format!("{:?}", absent.inner.map(|axes| axes.x)),
                    format!("{:?}", limits("max_speed:\nname: a").map(|limits| limits.max_speed)),
                    format!(
                        "{:?}",
                        limits("max_speed: 1\nname: long").map(|limits| limits.max_speed)
                    ),
                    format!(
                        "{:?}",
                        limits("max_speed: 2\nname: a\nnewer: 1").map(|limits| limits.max_speed)
                    ),
                ]
            }
        }
    };
}

program!(lenient, "lenient");
program!(exact, "strict");

#[test]
fn strict_types_read_as_serdes_derive_does() {
    assert_eq!(exact::results(), ["Axes 1", "None", "None", "None", "None", "Some(2.0)"]);
    assert_eq!(
        lenient::results(),
        ["Turn 1", "Some(0.0)", "Some(0.0)", "Some(NaN)", "Some(1.0)", "Some(2.0)"]
    );
}
