use clap::error::{ContextKind, ContextValue, ErrorKind};
use nerode_base::{Lang, code};

/// What clap says, in French. `None` when its own text is the one to print.
pub(crate) fn usage_error(error: &clap::Error, lang: Lang) -> Option<String> {
    if lang == Lang::En {
        return None;
    }
    let texts = |kind| match error.get(kind) {
        Some(ContextValue::String(text)) if !text.is_empty() => vec![code(text)],
        Some(ContextValue::Strings(texts)) => texts.iter().map(code).collect(),
        _ => Vec::new(),
    };
    let text = |kind| texts(kind).join(", ");
    let (argument, value) = (text(ContextKind::InvalidArg), text(ContextKind::InvalidValue));
    let mut parts = vec![match error.kind() {
        ErrorKind::DisplayHelp
        | ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand
        | ErrorKind::DisplayVersion => return None,
        ErrorKind::InvalidValue if value.is_empty() => format!("il manque la valeur de {argument}"),
        ErrorKind::InvalidValue | ErrorKind::ValueValidation | ErrorKind::TooManyValues => {
            format!("{value} ne convient pas pour {argument}")
        }
        ErrorKind::UnknownArgument => format!("l'argument {argument} n'est pas attendu ici"),
        ErrorKind::InvalidSubcommand => {
            format!("il n'y a pas de commande {}", text(ContextKind::InvalidSubcommand))
        }
        ErrorKind::MissingSubcommand => "il manque une commande".to_owned(),
        ErrorKind::MissingRequiredArgument => format!("il manque {argument}"),
        ErrorKind::ArgumentConflict => {
            format!("{argument} ne peut pas aller avec {}", text(ContextKind::PriorArg))
        }
        ErrorKind::InvalidUtf8 => "un argument n'est pas de l'UTF-8".to_owned(),
        _ => "cette ligne de commande est incorrecte".to_owned(),
    }];
    let valid = text(ContextKind::ValidValue);
    parts.extend((!valid.is_empty()).then(|| format!("les valeurs possibles sont {valid}")));
    let near = [ContextKind::SuggestedArg, ContextKind::SuggestedSubcommand].map(texts).concat();
    parts.push(match near[..] {
        [] => "voyez `--help`".to_owned(),
        _ => format!("vouliez-vous dire {} ?", lang.or_list(near)),
    });
    Some(parts.join(" ; "))
}
