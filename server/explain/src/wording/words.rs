//! The methods that follow words through automata.

use nerode_base::{SYMBOL, say};

use super::symbol_headers;
use crate::data::{Machine, Word};
use crate::input::Input;
use crate::render::Sheet;
use crate::render::notation::{inline, inline_list, join, path, set, state, symbol, word};
use crate::steps::product::Product;
use crate::steps::run::{Configuration, Pumping, Run};

pub(super) fn product(sheet: &mut Sheet, product: &Product, inputs: &[Input]) {
    let lang = sheet.lang;
    let [left, right] = [0, 1].map(|side| state(&inputs[side].name));
    sheet.method(say!(
        lang,
        "We run `{left}` and `{right}` side by side. A state of the product is a pair of their states, and we list the pairs breadth first from the initial one. The languages differ exactly when some pair has one state that is final and one that is not.",
        "On fait fonctionner `{left}` et `{right}` en parallèle. Un état du produit est un couple de leurs états, et on énumère les couples en largeur depuis le couple initial. Les langages diffèrent exactement quand un couple a un état final et un état non final."
    ));
    sheet.steps();
    let pair = |[p, q]: &[String; 2]| format!("({},{})", state(p), state(q));
    let rows = product.steps.iter().map(|row| {
        let final_in = match row.r#final {
            [true, true] => say!(lang, "both", "les deux"),
            [false, false] => say!(lang, "neither", "aucun"),
            [is_left, _] => {
                let name = if is_left { &left } else { &right };
                say!(lang, "`{name}` only", "`{name}` seul")
            }
        };
        let keys = [inline(pair(&row.pair)), inline(word(&row.word)), final_in];
        keys.into_iter().chain(row.targets.iter().map(|target| inline(pair(target)))).collect()
    });
    let header = [
        say!(lang, "Pair", "Couple"),
        say!(lang, "Reached by", "Atteint par"),
        say!(lang, "Final in", "Final dans"),
    ];
    sheet.table(1, header.into_iter().chain(symbol_headers(&inputs[0].automaton)), rows);
    sheet.result(match &product.result.difference {
        None => say!(
            lang,
            "No pair tells them apart: `{left}` and `{right}` have the same language.",
            "Aucun couple ne les distingue : `{left}` et `{right}` ont le même langage."
        ),
        Some(row) => say!(
            lang,
            "The languages differ. The first pair that tells them apart is `{pair}`: the word `{word}` is accepted by `{yes}` but not by `{no}`.",
            "Les langages diffèrent. Le premier couple qui les distingue est `{pair}` : le mot `{word}` est accepté par `{yes}` mais pas par `{no}`.",
            pair = pair(&row.pair),
            word = word(&row.word),
            yes = if row.r#final[0] { &left } else { &right },
            no = if row.r#final[0] { &right } else { &left }
        ),
    });
}

pub(super) fn run(sheet: &mut Sheet, run: &Run, automaton: &Machine) {
    let (lang, whole) = (sheet.lang, word(&run.word));
    sheet.method(say!(
        lang,
        "A configuration `(q, u)` is a state and what is left to read, and `⊢` follows one transition. The word `{whole}` is accepted when a derivation reads all of it from an initial state and ends in a final state.",
        "Une configuration `(q, u)` est formée d'un état et de ce qui reste à lire, et `⊢` suit une transition. Le mot `{whole}` est accepté quand une dérivation le lit en entier depuis un état initial et se termine dans un état final."
    ));
    sheet.steps();
    if !automaton.nfa.is_deterministic() || run.result.derivation.is_empty() {
        sheet.paragraph(say!(
            lang,
            "We follow all the derivations at once, with the set of states that they can be in:",
            "On suit toutes les dérivations à la fois, avec l'ensemble des états où elles peuvent se trouver :"
        ));
        let header =
            [say!(lang, "Read", "Lu"), say!(lang, "States", "États"), say!(lang, "Left", "Reste")];
        let rows =
            run.steps.iter().map(|step| [word(&step.read), set(&step.states), word(&step.rest)]);
        sheet.table(1, header, rows.map(|row| row.map(inline).into()));
    }
    derivation(sheet, &run.result.derivation, automaton);

    let reason = match &run.steps[..] {
        _ if run.result.accepted => {
            return sheet.result(say!(
                lang,
                "The word `{whole}` is accepted: it leads to the final state `{end}`.",
                "Le mot `{whole}` est accepté : il mène à l'état final `{end}`.",
                end = join(run.result.derivation.last().map(|last| state(&last.state)), "")
            ));
        }
        [.., stuck, last] if last.states.is_empty() => say!(
            lang,
            "after `{read}`, no transition on `{next}` leaves `{states}`",
            "après `{read}`, aucune transition par `{next}` ne part de `{states}`",
            read = word(&stuck.read),
            next = symbol(&stuck.rest.symbols[0]),
            states = set(&stuck.states)
        ),
        [.., last] if !last.states.is_empty() => say!(
            lang,
            "it ends in `{states}`, where no state is final",
            "il se termine dans `{states}`, où aucun état n'est final",
            states = set(&last.states)
        ),
        _ => say!(lang, "there is no initial state", "il n'y a pas d'état initial"),
    };
    sheet.result(say!(
        lang,
        "The word `{whole}` is rejected: {reason}.",
        "Le mot `{whole}` est rejeté : {reason}."
    ));
}

fn derivation(sheet: &mut Sheet, configurations: &[Configuration], automaton: &Machine) {
    const ON_A_LINE: usize = 5;
    let lang = sheet.lang;
    if configurations.is_empty() {
        return;
    }
    sheet.paragraph(match automaton.nfa.is_deterministic() {
        true => say!(lang, "The derivation is:", "La dérivation est :"),
        false => say!(lang, "One accepting derivation is:", "Une dérivation acceptante est :"),
    });
    let pair = |c: &Configuration| format!("({}, {})", state(&c.state), word(&c.rest));
    sheet.formulas(configurations.chunks(ON_A_LINE).enumerate().map(|(rank, line)| {
        format!("{}{}", if rank == 0 { "" } else { " ⊢ " }, join(line.iter().map(pair), " ⊢ "))
    }));
    let states = join(configurations.iter().map(|c| state(&c.state)), " ");
    sheet.paragraph(say!(lang, "It visits `{states}`.", "Elle passe par `{states}`."));
}

pub(super) fn pumping(sheet: &mut Sheet, pumping: &Pumping, automaton: &Machine) {
    let (lang, whole) = (sheet.lang, word(&pumping.word));
    let count = automaton.nfa.state_count();
    sheet.method(say!(
        lang,
        "The automaton has {states}, so a path that reads at least {symbols} visits some state twice. This cuts an accepted word into `u·v·w`, where `v` is not empty and is read on a loop. The loop can be skipped or repeated, so `uvᵏw` is accepted for every `k ≥ 0`.",
        "L'automate a {states} : un chemin qui lit au moins {symbols} passe donc deux fois par un même état. Cela découpe un mot accepté en `u·v·w`, où `v` n'est pas vide et se lit sur une boucle. La boucle peut être évitée ou répétée, donc `uvᵏw` est accepté pour tout `k ≥ 0`.",
        states = sheet.state_count(automaton),
        symbols = lang.count(count, SYMBOL)
    ));
    sheet.steps();
    derivation(sheet, &pumping.steps, automaton);
    let Some(cut) = &pumping.result else {
        return sheet.result(say!(
            lang,
            "This derivation of `{whole}` has no loop, so it gives no cut. The lemma promises one only for a word of at least {least}.",
            "Cette dérivation de `{whole}` n'a pas de boucle et ne donne donc aucun découpage. Le lemme n'en promet un que pour un mot d'au moins {least}.",
            least = lang.count(count, SYMBOL)
        ));
    };
    sheet.paragraph(say!(
        lang,
        "The first state to come back is `{again}`, by the loop `{looped}`.",
        "Le premier état qui revient est `{again}`, par la boucle `{looped}`.",
        again = state(&cut.r#loop.states[0]),
        looped = path(&cut.r#loop)
    ));
    let [u, v, w] = [&cut.u, &cut.v, &cut.w].map(word);
    let pumped = |times: usize| {
        let pieces = [&cut.u].into_iter().chain([&cut.v].repeat(times)).chain([&cut.w]);
        let symbols = pieces.flat_map(|piece| piece.symbols.clone()).collect();
        word(&Word { symbols, is_spaced: cut.v.is_spaced })
    };
    sheet.result(say!(
        lang,
        "The word is cut as `{u}·{v}·{w}`, with `u = {u}`, `v = {v}` and `w = {w}`. For `k = 0, 1, 2, 3` this gives the accepted words {words}.",
        "Le mot se découpe en `{u}·{v}·{w}`, avec `u = {u}`, `v = {v}` et `w = {w}`. Pour `k = 0, 1, 2, 3`, on obtient les mots acceptés {words}.",
        words = inline_list((0..4).map(pumped))
    ));
}
