//! A field's type and its values as HTML, for the tables and for nested types alike.

use msg2idl::model::Element;
use msg2idl::resolved::{Field, Struct};

use super::part::Part;
use super::site::{Site, member_anchor};
use super::text::{breakable, escaped, shortened};

/// The type of a field of `parent`, with a link if it is in the site.
pub fn ty<'a>(site: &Site<'a>, parent: Struct<'a>, field: Field<'a>) -> String {
    let ty = &field.model().ty;
    let brackets = escaped(&ty.shape.to_string());
    let Element::Message(name) = &ty.element else {
        return format!("<code class=\"ty\">{}{brackets}</code>", escaped(&ty.element.to_string()));
    };
    let mut html = breakable(&shortened(&name.name));
    if name.package != parent.interface().package().name() {
        html = format!("<span class=\"package\">{}/</span><wbr>{html}", shortened(&name.package));
    }
    // Handwritten IDL may have a page and no model.
    let target = field
        .target()
        .map(Struct::interface)
        .or_else(|| site.resolved.interface(&name.to_string()));
    match target.and_then(|target| site.link(target)) {
        Some(link) => format!("<code class=\"ty\"><a href=\"{link}\">{html}</a>{brackets}</code>"),
        None => format!(
            "<code class=\"ty absent\" title=\"A message that is not in this site\">{html}{brackets}</code>"
        ),
    }
}

/// The values of a field of `part`. `page` is the link to the part's page, if any.
pub fn values<'a>(part: &Part<'a>, field: Field<'a>, page: Option<&str>) -> String {
    let (listed, others) = part.values_of(field);
    if listed.is_empty() {
        return String::new();
    }
    let mut html = String::from("<p class=\"values\">");
    for (name, value) in listed {
        let short = shortened(name);
        let text =
            format!("{} <span class=\"value\">= {}</span>", breakable(&short), escaped(&value));
        html += &match page {
            Some(page) if short == name => {
                format!("<a href=\"{page}#{}\">{text}</a> ", member_anchor(part.outline.part, name))
            }
            _ => format!("<code>{text}</code> "),
        };
    }
    if others > 0 {
        html += &format!("and {others} more");
    }
    html + "</p>"
}
