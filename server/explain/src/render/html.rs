//! One HTML file with its pictures inside, which needs no script and prints well.

use html_escape::encode_text;
use nerode_formats::draw::{Diagram, svg};
use nerode_formats::page::page;

use super::notation::{ARROW, INDEX, unprotect};
use super::sheet::{Block, Sheet, prose};
use crate::data::map_vec;

pub(crate) fn html(sheet: &Sheet) -> String {
    let mut body = vec![format!("<h1>{}</h1>", inline(&sheet.title))];
    let mut blocks = sheet.blocks.iter().peekable();
    while let Some(block) = blocks.next() {
        body.push(match block {
            Block::Heading(text) => format!("<h2>{}</h2>", inline(text)),
            Block::Subheading(text) => format!("<h3>{}</h3>", inline(text)),
            Block::Paragraph(text) => format!("<p>{}</p>", inline(text)),
            Block::List(items) => format!(
                "<ul>{}</ul>",
                map_vec(items, |it| format!("<li>{}</li>", inline(it))).concat()
            ),
            Block::Typed(line) => formulas(std::slice::from_ref(line)),
            Block::Formulas(lines) => formulas(lines),
            Block::Table(rows) => match blocks
                .next_if(|next| matches!(next, Block::Picture(_, instead) if instead.is_empty()))
            {
                Some(Block::Picture(diagram, _)) => {
                    figure(&(table(rows) + &picture(diagram).unwrap_or_default()))
                }
                _ => figure(&table(rows)),
            },
            Block::Picture(diagram, instead) => {
                picture(diagram).map_or_else(|| formulas(instead), |it| figure(&it))
            }
        });
    }
    page(sheet.lang, &prose(&sheet.title, str::to_owned, super::notation::plain), &body.join("\n"))
}

fn figure(content: &str) -> String {
    format!("<figure tabindex=\"0\">{content}</figure>")
}

fn picture(diagram: &Diagram) -> Option<String> {
    super::sheet::is_drawn(diagram).then(|| svg(diagram).ok())?
}

fn table(rows: &[Vec<String>]) -> String {
    let row = |cells: &[String], tag: &str| {
        let cell = |text: &String| {
            format!(
                "<{tag}>{}</{tag}>",
                inline(text),
                tag = if text.is_empty() { "td" } else { tag }
            )
        };
        format!("<tr>{}</tr>", map_vec(cells, cell).concat())
    };
    format!(
        "<table><thead>{}</thead><tbody>\n{}</tbody></table>",
        row(&rows[0], "th"),
        map_vec(&rows[1..], |cells| row(cells, "td")).join("\n")
    )
}

fn formulas(lines: &[String]) -> String {
    map_vec(lines, |line| format!("<p class=\"formula\">{}</p>", math(line))).concat()
}

fn inline(text: &str) -> String {
    // French puts a space before these signs, at which no line may break.
    prose(text, |words| encode_text(words).replace(" :", "\u{a0}:").replace(" ;", "\u{a0};"), math)
}

fn math(formula: &str) -> String {
    let marked = encode_text(formula).replace(INDEX[0], "<sub>").replace(INDEX[1], "</sub>");
    let marked = marked.replace(ARROW[0], "<span class=\"arrow\">").replace(ARROW[1], "</span>");
    // A line may break between the items of a list, and not inside one.
    let marked = marked.replace(" ↦ ", "\u{a0}↦\u{a0}").replace(" → ", "\u{a0}→\u{a0}");
    let marked =
        marked.replace(" <span", "\u{a0}<span").replace("</span> ", "</span>\u{2060}\u{a0}");
    format!("<span class=\"math\">{}</span>", unprotect(&marked))
}
