//! What stands for an answer in a handout. Every later release must read each version of it.
//!
//! Version 1 is `1.` and then these bytes in URL-safe base64:
//!
//! - the level of feedback: 0 `none`, 1 `verdict`, 2 `words`, 3 `hints`, plus 4 with `identical`;
//! - except at level 0, a salt of 12 bytes;
//! - with `identical`, the digest of the named automaton;
//! - at level 1 the digest of the trim minimal DFA, and above it that DFA (see [`dfa_bytes`]);
//! - 4 bytes of the digest of all that, salted with the alphabet, which detect a damaged seal.
//!
//! A digest is the first 16 bytes of HMAC-SHA256, with the salt as its key.

use std::sync::Arc;

use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};
use nerode_automata::{Alphabet, Automaton, Dfa, NfaBuilder, State, Symbol};
use nerode_base::{Error, Message, code, message};
use nerode_grammar::ast::Feedback;

use crate::assertion::features;

const VERSION: &str = "1";
const HAS_IDENTITY: u8 = 4;
/// A seal is one line of a file that students open.
const MOST_TRANSITIONS: usize = 100_000;

type Salt = [u8; 12];
type Digest = [u8; 16];

/// What a task knows of something.
#[derive(Debug)]
pub(super) enum Secret<T> {
    Known(T),
    Hashed(Salt, Digest),
    Withheld,
}

type Opened = (Feedback, Secret<Arc<Automaton>>, Secret<Automaton>);

pub(super) fn write(
    name: &str,
    feedback: Feedback,
    minimal: &Automaton,
    identity: &Secret<Automaton>,
    private: &str,
) -> Result<String, Error> {
    let mut bytes = vec![feedback as u8];
    let salt = &digest(name.as_bytes(), private.as_bytes())[..size_of::<Salt>()];
    if feedback > Feedback::None {
        bytes.extend(salt);
        if let Secret::Known(named) = identity {
            bytes[0] |= HAS_IDENTITY;
            bytes.extend(digest(salt, &identity_bytes(named)));
        }
    }
    match feedback {
        Feedback::None => {}
        Feedback::Verdict => bytes.extend(digest(salt, &dfa_bytes(minimal))),
        _ if minimal.nfa.transition_count() <= MOST_TRANSITIONS => bytes.extend(dfa_bytes(minimal)),
        _ => {
            return Err(Error::too_large(message!(
                "the minimal DFA of {name} has more than {MOST_TRANSITIONS} transitions, too many for a handout; write `feedback verdict`",
                "l'AFD minimal de {name} a plus de {MOST_TRANSITIONS} transitions, trop pour un énoncé ; écrivez `feedback verdict`",
                name = code(name)
            )));
        }
    }
    bytes.extend(checksum(&bytes, &minimal.alphabet));
    Ok(format!("{VERSION}.{}", BASE64_URL_SAFE_NO_PAD.encode(bytes)))
}

pub(super) fn open(seal: &str, alphabet: &Alphabet) -> Result<Opened, Message> {
    match seal.split_once('.') {
        Some((VERSION, text)) => decode(text, alphabet),
        Some((version, _)) if version.parse::<u16>().is_ok_and(|it| it > 1) => {
            return Err(message!(
                "this seal has version {version}, which needs a later release of Nerode",
                "ce sceau est en version {version}, qui demande une version plus récente de Nerode"
            ));
        }
        _ => None,
    }
    .ok_or_else(|| {
        message!(
            "this seal is damaged, or the alphabet has been changed; copy both again from the handout",
            "ce sceau est abîmé, ou l'alphabet a été modifié ; recopiez les deux depuis l'énoncé"
        )
    })
}

fn decode(text: &str, alphabet: &Alphabet) -> Option<Opened> {
    let bytes = BASE64_URL_SAFE_NO_PAD.decode(text).ok()?;
    let (body, sum) = bytes.split_last_chunk()?;
    let (&flags, rest) = body.split_first().filter(|_| *sum == checksum(body, alphabet))?;
    let feedback = *Feedback::ALL.get(usize::from(flags & !HAS_IDENTITY))?;
    if feedback == Feedback::None {
        return Some((feedback, Secret::Withheld, Secret::Withheld));
    }
    let (&salt, mut rest) = rest.split_first_chunk()?;
    let mut identity = Secret::Withheld;
    if flags & HAS_IDENTITY != 0 {
        let (&digest, after) = rest.split_first_chunk()?;
        (identity, rest) = (Secret::Hashed(salt, digest), after);
    }
    let language = match feedback {
        Feedback::Verdict => Secret::Hashed(salt, rest.try_into().ok()?),
        _ => Secret::Known(Arc::new(read_dfa(rest, alphabet)?)),
    };
    Some((feedback, language, identity))
}

pub(super) fn digest(salt: &[u8], bytes: &[u8]) -> Digest {
    *hmac_sha256::HMAC::mac(bytes, salt).first_chunk().expect("it has 32 bytes")
}

fn checksum(bytes: &[u8], alphabet: &Alphabet) -> [u8; 4] {
    let names = Vec::from_iter(alphabet.names()).join("\0");
    *digest(names.as_bytes(), bytes).first_chunk().expect("it has 16 bytes")
}

pub(super) fn identity_bytes(automaton: &Automaton) -> Vec<u8> {
    let lines =
        features(automaton).into_iter().map(|(kind, text)| format!("{} {text}\n", kind as u8));
    String::from_iter(lines).into_bytes()
}

/// For each state: twice the number of its transitions, plus 1 if it is final, and then the symbol
/// and the target of each. Numbers are in LEB128, and state 0 is initial.
pub(super) fn dfa_bytes(automaton: &Automaton) -> Vec<u8> {
    let (nfa, mut bytes) = (&automaton.nfa, Vec::new());
    for state in nfa.states() {
        let head = 2 * nfa.edges(state).len() as u32 + u32::from(nfa.is_final(state));
        let edges = nfa.edges(state).iter().flat_map(|edge| [edge.symbol.0, edge.target.0]);
        for mut number in std::iter::once(head).chain(edges) {
            while number >= 0x80 {
                bytes.push(number as u8 | 0x80);
                number >>= 7;
            }
            bytes.push(number as u8);
        }
    }
    bytes
}

fn read_dfa(bytes: &[u8], alphabet: &Alphabet) -> Option<Automaton> {
    let add = |sum: u32, byte: &u8| Some(sum.checked_mul(0x80)? | u32::from(byte & 0x7f));
    let mut numbers =
        bytes.split_inclusive(|&byte| byte < 0x80).map(|it| it.iter().rev().try_fold(0, add));
    let (mut builder, mut last_target) = (NfaBuilder::default(), None);
    while let Some(head) = numbers.next() {
        let (head, state) = (head?, builder.add_state());
        if state == State(0) {
            builder.set_initial(state);
        }
        if head % 2 == 1 {
            builder.set_final(state);
        }
        for _ in 0..head / 2 {
            let symbol = numbers.next()?.map(Symbol).filter(|it| it.index() < alphabet.len())?;
            let target = State(numbers.next()??);
            builder.add_transition(state, symbol, target);
            last_target = last_target.max(Some(target));
        }
    }
    last_target.is_none_or(|last| last.index() < builder.state_count()).then_some(())?;
    let dfa = Dfa::try_from(builder.build(alphabet.len())).ok()?;
    Some(Automaton::numbered("", alphabet.clone(), dfa.into_nfa()))
}

#[cfg(test)]
mod tests {
    use nerode_automata::testing;
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn a_minimal_dfa_reads_back(dfa in testing::dfa(300, 2)) {
            let automaton = Automaton::numbered("", Alphabet::new(["a", "b"]), dfa.into_nfa());
            let minimal = super::super::task::trim_minimal(&automaton, &Default::default()).unwrap();
            prop_assert_eq!(read_dfa(&dfa_bytes(&minimal), &minimal.alphabet), Some(minimal));
        }

        #[test]
        fn a_forged_dfa_is_refused_or_well_formed(bytes in prop::collection::vec(prop_oneof![0..6u8, any::<u8>()], 0..12)) {
            let read = read_dfa(&bytes, &Alphabet::new(["a", "b"]));
            prop_assert!(read.is_none_or(|it| it.nfa.transitions().all(|(_, edge)| edge.target.index() < it.nfa.state_count())));
        }
    }
}
