//! What the HTML pages that we write have in common: one file, no script, and fit to print.

use html_escape::encode_text;
use nerode_base::Lang;

const STYLE: &str = include_str!("page.css");

/// `title` is text, and `body` is HTML.
pub fn page(lang: Lang, title: &str, body: &str) -> String {
    let (lang, title) = (lang.pick("en", "fr"), encode_text(title));
    format!(
        r#"<!doctype html>
<html lang="{lang}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>{title}</title>
<style>
{STYLE}</style>
</head>
<body>
<main>
{body}
</main>
</body>
</html>
"#
    )
}
