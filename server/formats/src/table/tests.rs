use super::{CSV, MARKDOWN};
use crate::tests::Importer;

const NFA: &str = "initial p; final q; p -a-> p; p -a,b-> q";

#[test]
fn markdown_as_people_write_it() {
    for table in [
        "|| a | b|\n|-:|:-:|:-:|\n|$\\rightarrow p$|{$p$,$q$}|{$q$}|\n|*$q$|{$\\emptyset$}|$\\emptyset$",
        "Notes.\n\nδ | a | b\n--|--|--\n**→ p** | `p, q` | q\n\\*q | - | \n\n| x | y |\n|-|-|\n| 1 | 2 |",
        "| | State | a | b |\n|-|-|-|-|\n| → | p | $\\{p, q\\}$ | {q} |\n| ← | q | – | – |",
        "| | | a | b |\n|-|-|-|-|\n| E | p | p q | q |\n| S | q | | |",
        "| State | a | b | Final? |\n|-|-|-|-|\n| &rarr; p | p, q | q | no |\n| q | | | yes |",
        "| | → p | q* |\n|-|-|-|\n| a | p,q | |\n| b | q | |",
    ] {
        Importer::of(&MARKDOWN).gives(table, NFA);
        Importer::of(&MARKDOWN).reports(table, &[]);
    }
}

#[test]
fn csv_as_spreadsheets_save_it() {
    for table in [
        ",a,b\r\n->p,\"p,q\",q\r\n*q,,\r\n",
        "état;a;b;\n→p;p,q;q;\n←q\n;;;",
        "Exercise 3, question 2;;\n;;\nδ;a;b\n→p;p,q;q\n←q",
        "sep=;\nA title\n;a;b\n→p;p,q;q\n←q",
        "\ta\tb\n>p\tp q\tq\n*q",
    ] {
        Importer::of(&CSV).gives(table, NFA);
    }
}

#[test]
fn a_cell_that_names_a_row_is_that_state() {
    let subsets = "| | a |\n|-|-|\n| → {q, p} | {p,q} |\n| * {p} | ∅ |\n| ∅ | {p} |";
    Importer::of(&MARKDOWN)
        .gives(subsets, "initial [p,q]; final [p]; [p,q] -a-> [p,q]; [p] -a-> []; [] -a-> [p]");
}

#[test]
fn doubts_and_errors_have_their_place() {
    let csv = Importer::of(&CSV);
    csv.reports(",a\n->p,r", &["2:1 Warning `r` has no row"]);
    csv.reports(",a\n-p,p", &["`-` is read as the mark"]);
    csv.reports(",on a\n->p,p", &["the whole heading `on a`"]);
    csv.refuses(",a\n->p,p/1", "transducer");
    csv.refuses(",a,Output\n->p,p,1", "transducer");
    csv.refuses("from,symbol,to\np,a,q\np,b,q", "3:1 the state `p` has two rows");
    csv.refuses(",a\n->p,p,q", "`q` is beyond the last column");
    csv.refuses("p", "expected a table");
    Importer::of(&MARKDOWN).refuses("Only words.", "no table");
}
