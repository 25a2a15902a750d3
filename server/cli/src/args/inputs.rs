//! Plain arguments and `-e` options as one list, in the order in which they were typed.

use std::path::PathBuf;

use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches, value_parser};

use super::Misuse;
use crate::input::{Input, is_stdin};

pub(crate) struct Inputs(Vec<Typed>);

enum Typed {
    Plain(PathBuf),
    Expression(String),
}

impl Inputs {
    pub(crate) fn exactly<const N: usize>(self) -> Result<[Input; N], Misuse> {
        let inputs = self.at_least(N)?;
        let given = inputs.len();
        inputs.try_into().map_err(|_| Misuse::InputCount { wanted: N, given })
    }

    pub(crate) fn at_least(self, wanted: usize) -> Result<Vec<Input>, Misuse> {
        let inputs: Vec<Input> = self.0.into_iter().map(Typed::into_input).collect();
        if inputs.len() < wanted {
            return Err(Misuse::InputCount { wanted, given: inputs.len() });
        }
        if inputs.iter().filter_map(Input::path).filter(|path| is_stdin(path)).count() > 1 {
            return Err(Misuse::StdinTwice);
        }
        Ok(inputs)
    }

    /// The input is `-e` wherever that stands, or else the first argument. The others are words.
    pub(crate) fn with_words(self) -> Result<(Input, Vec<String>), Misuse> {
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
    fn into_input(self) -> Input {
        match self {
            Typed::Plain(argument) => Input::parse(argument),
            Typed::Expression(text) => Input::Expression { text, scope: None },
        }
    }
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
