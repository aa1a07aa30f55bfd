//! serde under a readable format.

use serde_json::{from_str, to_string};

use crate::msg::{Defaults, Lists, Scalars};

#[test]
fn a_missing_field_takes_its_default_at_every_depth() {
    let defaults: Defaults = from_str(r#"{"w": 2}"#).unwrap();
    assert_eq!((defaults.on, defaults.w, defaults.three), (true, 2.0, [1, -2, 3]));
    let lists: Lists =
        from_str(r#"{"texts": [{"plain": "a"}, {}], "scalars": [{}, {"tiny": 1}]}"#).unwrap();
    assert_eq!((&*lists.texts[0].plain, lists.texts.len(), lists.scalars[1].tiny), ("a", 2, 1));
}

#[test]
fn an_unknown_key_is_an_error_beside_a_missing_field() {
    let error = from_str::<Lists>(r#"{"texts": [{"plane": "a"}]}"#).unwrap_err().to_string();
    assert!(error.contains("unknown field `plane`") && error.contains("`plain`"), "{error}");
    let whole = to_string(&Scalars::default()).unwrap().replace('{', r#"{"newer": 1,"#);
    assert_eq!(from_str::<Scalars>(&whole).unwrap(), Scalars::default());
}

#[test]
fn a_float_that_is_not_finite_comes_back_as_nan() {
    let sent = Scalars { wide: f64::NAN, real: f32::INFINITY, ..Scalars::default() };
    let read: Scalars = from_str(&to_string(&sent).unwrap()).unwrap();
    assert!(read.wide.is_nan() && read.real.is_nan());
    let lists: Lists = from_str(r#"{"reals": [null, "-inf", 0.1]}"#).unwrap();
    assert!(lists.reals[0].is_nan() && lists.reals[1..] == [f64::NEG_INFINITY, 0.1]);
    assert!(from_str::<Scalars>(r#"{"count": null}"#).is_err());
}
