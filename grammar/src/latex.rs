//! LaTeX's mathematics as the plain text that it prints.

/// Commands that stand for some text. `\emptyset` is often written `\phi`.
const SIGNS: [(&str, &str); 33] = [
    ("cup bigcup lor vee", "∪"),
    ("cap bigcap land wedge", "∩"),
    ("cdot circ bullet", "·"),
    ("varepsilon epsilon lambda Lambda eps", "ε"),
    ("emptyset varnothing phi varphi Phi", "∅"),
    ("Sigma", "Σ"),
    ("ast star", "*"),
    ("mid vert lvert rvert", "|"),
    ("setminus smallsetminus backslash", "∖"),
    ("neg lnot", "¬"),
    ("subseteq", "⊆"),
    ("supseteq", "⊇"),
    ("subset", "⊂"),
    ("supset", "⊃"),
    ("neq ne", "≠"),
    ("leq le leqslant", "≤"),
    ("geq ge geqslant", "≥"),
    ("equiv", "≡"),
    ("in", "∈"),
    ("notin", "∉"),
    ("to rightarrow longrightarrow Rightarrow mapsto", "→"),
    ("gets leftarrow longleftarrow Leftarrow", "←"),
    ("leftrightarrow Leftrightarrow rightleftarrows", "↔"),
    ("delta Delta", "δ"),
    ("Gamma", "Γ"),
    ("omega", "ω"),
    ("times", "×"),
    ("ldots dots cdots", "…"),
    ("prime", "'"),
    ("lbrace", "{"),
    ("rbrace", "}"),
    ("langle", "⟨"),
    ("rangle", "⟩"),
];
const LETTERS: [(&str, &str); 4] = [("alpha", "α"), ("beta", "β"), ("gamma", "γ"), ("sigma", "σ")];
/// These print nothing, or only a space.
const SPACING: &str =
    "left right big Big bigl bigr Bigl Bigr quad qquad hline displaystyle tt bf rm";
/// These print their argument.
const FONTS: &str = "text textrm texttt textbf textit textsf emph mbox mathrm mathtt mathbf mathit mathsf \
    mathcal mathbb boldsymbol operatorname ensuremath";
/// These are known to be LaTeX, and have no meaning here.
const OTHERS: &str =
    "oplus otimes ominus triangle sqcup shuffle infty forall exists frac begin end hat tilde";
const DEEPEST: usize = 20;

fn is_in(names: &str, name: &str) -> bool {
    names.split(' ').any(|listed| listed == name)
}

fn sign(name: &str) -> Option<&'static str> {
    SIGNS.iter().chain(&LETTERS).find(|(names, _)| is_in(names, name)).map(|(_, text)| *text)
}

/// The name of the command that `text` starts with, after its backslash.
fn command(text: &str) -> Option<&str> {
    let name = text.strip_prefix('\\')?;
    Some(&name[..name.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(name.len())])
}

/// Whether `text` starts with a command, and not with a difference such as `\ab`.
pub(crate) fn starts_with_command(text: &str) -> bool {
    let lists = [SPACING, FONTS, OTHERS, "overline bar xrightarrow stackrel overset"];
    command(text)
        .is_some_and(|name| sign(name).is_some() || lists.iter().any(|names| is_in(names, name)))
}

/// A command that it does not know stays as it is, and so does quoted text.
pub fn to_plain(latex: &str) -> String {
    let mut plain = String::new();
    write_plain(latex, 0, &mut plain);
    plain
}

fn write_plain(mut rest: &str, depth: usize, out: &mut String) {
    let inner = |text: &str| {
        let mut plain = String::new();
        write_plain(text, depth + 1, &mut plain);
        plain.trim().to_owned()
    };
    let mut has_groups = depth < DEEPEST;
    // After one group that is never closed, none is looked for, which keeps this linear.
    let mut group = |rest: &mut &str| {
        let inside = rest.trim_start().strip_prefix('{').filter(|_| has_groups)?;
        let mut open = 1;
        let end = inside.find(|c| {
            open += i32::from(c == '{') - i32::from(c == '}');
            open == 0
        });
        has_groups = end.is_some();
        *rest = &inside[end? + 1..];
        Some(inner(&inside[..end?]))
    };
    while let Some(c) = rest.chars().next() {
        let (whole, name) = (rest, command(rest).unwrap_or_default());
        rest = &rest[c.len_utf8() + name.len()..];
        match (c, name) {
            ('$', _) => {}
            ('"', _) => {
                let end = rest.find('"').map_or(0, |end| end + 1);
                out.push_str(&whole[..=end]);
                rest = &rest[end..];
            }
            ('&', _) if rest.starts_with('=') => {}
            ('^' | '_', _) => match group(&mut rest) {
                Some(text) if text == "'" => out.push('\''),
                Some(text) if c == '^' && text == "*" => out.push('*'),
                Some(text) if c == '^' && text != "+" => out.push_str(&format!("^{{{text}}}")),
                text => out.extend([&whole[..1], &text.unwrap_or_default()]),
            },
            ('\\', "") => {
                let mut chars = rest.chars();
                match chars.next() {
                    Some('(' | ')' | '[' | ']' | '!') | None => {}
                    Some(',' | ';' | ':' | ' ' | '\\') => out.push(' '),
                    Some(symbol @ ('#' | '$' | '%' | '&')) => out.extend(['"', symbol, '"']),
                    Some(escaped) => out.push(escaped),
                }
                rest = chars.as_str();
            }
            ('\\', _) if is_in(SPACING, name) => out.extend(name.ends_with("quad").then_some(' ')),
            ('\\', _) if is_in(FONTS, name) => out.extend(group(&mut rest)),
            ('\\', "overline" | "bar") if let Some(text) = group(&mut rest) => {
                out.push_str(&format!("(~({text}))"))
            }
            ('\\', "xrightarrow" | "stackrel" | "overset")
                if let Some(label) = group(&mut rest) =>
            {
                if name != "xrightarrow" && group(&mut rest).is_none() {
                    rest = &rest[command(rest).map_or(0, |arrow| arrow.len() + 1)..];
                }
                out.push_str(&format!("-{label}->"));
            }
            _ => out.push_str(
                sign(name).filter(|_| c == '\\').unwrap_or(&whole[..whole.len() - rest.len()]),
            ),
        }
    }
}

#[test]
fn what_it_prints() {
    for (latex, plain) in [
        (r"$(0 \cup 1)^{*}\cdot\varepsilon$", "(0 ∪ 1)*·ε"),
        (r"\left\{ q_{10}, \mathtt{a}^{2} \right\}^{+}", "{ q_10, a^{2} }^+"),
        (r"\overline{L \cap \texttt{\#}}", "(~(L ∩ \"#\"))"),
        (r"p \xrightarrow{a,b} q \stackrel{c}{\to} r", "p -a,b-> q -c-> r"),
        (r#""\in$" \oplus \text{a"#, r#""\in$" \oplus {a"#),
    ] {
        assert_eq!(to_plain(latex), plain);
    }
}
