//! LaTeX as MathML, which browsers show without a script.

use std::cell::Cell;
use std::panic;
use std::sync::Once;

use pulldown_latex::config::DisplayMode;
use pulldown_latex::{Parser, RenderConfig, Storage, push_mathml};

use super::sanitise;

/// The renderer recurses, and macros could make it run for ever.
const LONGEST: usize = 4000;
const MOST_GROUPS: usize = 300;
const MACROS: &str = "def gdef edef xdef let futurelet newcommand renewcommand providecommand";

thread_local! {
    static IS_RENDERING: Cell<bool> = const { Cell::new(false) };
}

pub fn mathml(latex: &str, is_block: bool) -> Result<String, String> {
    if latex.len() > LONGEST || latex.matches('{').count() > MOST_GROUPS {
        return Err("it is too long".to_owned());
    }
    let mut commands = latex
        .split('\\')
        .skip(1)
        .flat_map(|rest| rest.split(|c: char| !c.is_ascii_alphabetic()).next());
    if commands.any(|command| MACROS.split(' ').any(|name| name == command)) {
        return Err("macros are not supported".to_owned());
    }
    let render = || {
        let storage = Storage::new();
        let events = Parser::new(latex, &storage).collect::<Result<Vec<_>, _>>();
        let events =
            events.map_err(|error| error.to_string().lines().next().unwrap_or("").to_owned())?;
        let display_mode = if is_block { DisplayMode::Block } else { DisplayMode::Inline };
        let (mut mathml, events) =
            (String::new(), events.into_iter().map(Ok::<_, std::fmt::Error>));
        push_mathml(&mut mathml, events, RenderConfig { display_mode, ..RenderConfig::default() })
            .map_err(|error| error.to_string())?;
        Ok(mathml)
    };
    // The renderer panics on some malformed input. That is an error in the formula, with no panic
    // text.
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let default = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if !IS_RENDERING.get() {
                default(info)
            }
        }));
    });
    IS_RENDERING.set(true);
    let rendered = panic::catch_unwind(render);
    IS_RENDERING.set(false);
    rendered
        .unwrap_or_else(|_| Err("it is not valid LaTeX".to_owned()))
        .map(|mathml| sanitise::formula(&mathml))
}
