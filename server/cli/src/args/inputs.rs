//! Plain arguments and `-e` options as one list, in the order in which they were typed.

use std::path::PathBuf;

use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches, value_parser};
use nerode_base::{Error, Noun, Result, message};
use nerode_workspace::Input;

use crate::disk::is_stdin;

pub(crate) struct Inputs(Vec<Typed>);

enum Typed {
    Plain(PathBuf),
    Expression(String),
}

impl Inputs {
    pub(crate) fn exactly<const N: usize>(self) -> Result<[Input; N]> {
        let inputs = self.at_least(N)?;
        let given = inputs.len();
        inputs.try_into().map_err(|_| wrong_count(N, given))
    }

    pub(crate) fn at_least(self, wanted: usize) -> Result<Vec<Input>> {
        let inputs: Vec<Input> =
            self.0.into_iter().map(Typed::into_input).flat_map(expanded).collect();
        if inputs.len() < wanted {
            return Err(wrong_count(wanted, inputs.len()));
        }
        if inputs.iter().filter_map(Input::path).filter(|path| is_stdin(path)).count() > 1 {
            return Err(stdin_twice());
        }
        Ok(inputs)
    }

    /// The input is `-e` wherever that stands, or else the first argument. The others are words.
    pub(crate) fn with_words(self) -> Result<(Input, Vec<String>)> {
        let has_expression = self.0.iter().any(|typed| matches!(typed, Typed::Expression(_)));
        let (mut inputs, mut words) = (Vec::new(), Vec::new());
        for typed in self.0 {
            match typed {
                Typed::Plain(word) if has_expression || !inputs.is_empty() => {
                    words.push(word.to_string_lossy().into_owned());
                }
                input => inputs.push(input),
            }
        }
        let [input] = Inputs(inputs).exactly()?;
        Ok((input, words))
    }
}

impl Typed {
    /// A file that exists is taken whole, even if its name holds `::`.
    fn into_input(self) -> Input {
        let argument = match self {
            Typed::Plain(argument) => argument,
            Typed::Expression(text) => return Input::Expression { text, scope: None },
        };
        let is_name = |name: &str| !name.is_empty() && !name.contains(['/', '\\', '.']);
        match argument.to_str().and_then(|text| text.rsplit_once("::")) {
            Some((path, name)) if is_name(name) && !argument.exists() => {
                Input::File { path: path.into(), name: Some(name.into()) }
            }
            _ => Input::File { path: argument, name: None },
        }
    }
}

fn expanded(input: Input) -> Vec<Input> {
    let Input::File { path, name } = input else { return vec![input] };
    crate::wildcards::expanded(&path)
        .into_iter()
        .map(|path| Input::File { path, name: name.clone() })
        .collect()
}

fn wrong_count(wanted: usize, given: usize) -> Error {
    Error::invalid(message!(
        |lang| "expected {wanted} but found {given}; an input is `FILE`, `FILE::Name`, `-` or `-e EXPRESSION`",
        "il faut {wanted}, mais il y en a {given} ; une entrée est `FICHIER`, `FICHIER::Nom`, `-` ou `-e EXPRESSION`",
        wanted = lang.count(wanted, Noun(["input", "inputs"], ["entrée", "entrées"]))
    ))
}

pub(crate) fn stdin_twice() -> Error {
    Error::invalid(message!(
        "`-` is given twice, but standard input can be read only once",
        "`-` est donné deux fois, mais l'entrée standard ne se lit qu'une fois"
    ))
}

impl Args for Inputs {
    fn augment_args(command: Command) -> Command {
        // Clap's own parser of paths refuses the empty word.
        let plain = value_parser!(std::ffi::OsString);
        let inputs = Arg::new("inputs").value_name("INPUT").value_parser(plain);
        let expressions = Arg::new("expressions").short('e').value_name("EXPRESSION");
        command
            .arg(inputs.value_hint(clap::ValueHint::AnyPath).action(ArgAction::Append))
            .arg(expressions.action(ArgAction::Append))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Inputs::augment_args(command)
    }
}

impl FromArgMatches for Inputs {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Inputs, clap::Error> {
        let positions = |id| matches.indices_of(id).into_iter().flatten();
        let plain = matches.get_raw("inputs").into_iter().flatten();
        let expressions = matches.get_many("expressions").into_iter().flatten().cloned();
        let mut typed: Vec<_> = (positions("inputs")
            .zip(plain.map(|text| Typed::Plain(text.into()))))
        .chain(positions("expressions").zip(expressions.map(Typed::Expression)))
        .collect();
        typed.sort_by_key(|(position, _)| *position);
        Ok(Inputs(typed.into_iter().map(|(_, typed)| typed).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Inputs::from_arg_matches(matches).map(|inputs| *self = inputs)
    }
}
