//! Zip archives from strangers. Nothing is unpacked to the disk.

use std::io::{Read, Seek};

use nerode_base::{Error, Result, message};
use nerode_grammar::spelling::nfc;
use nerode_workspace::quoted_path;
use zip::ZipArchive;
use zip::result::ZipError;

/// The upper half of the code page in which Windows writes names, in Western Europe. It has the
/// letters of the American one at the same places.
const CODE_PAGE_850: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤\
    ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u{ad}±‗¾¶§÷¸°¨·¹³²■\u{a0}";

pub(super) struct Archive<R> {
    zip: ZipArchive<R>,
    name: String,
}

pub(super) struct Member {
    pub(super) index: usize,
    /// Its folders and its name.
    pub(super) path: Vec<String>,
    pub(super) is_folder: bool,
    /// What the archive says, which may be false.
    pub(super) size: u64,
    /// Why no honest archive has it.
    pub(super) refusal: Option<Error>,
}

impl<R: Read + Seek> Archive<R> {
    pub(super) fn open(reader: R, name: &str) -> Result<Archive<R>> {
        let zip = ZipArchive::new(reader).map_err(|cause| unreadable(name, &cause))?;
        Ok(Archive { zip, name: name.to_owned() })
    }

    pub(super) fn len(&self) -> usize {
        self.zip.len()
    }

    pub(super) fn member(&self, index: usize) -> Result<Member> {
        let entry =
            self.zip.by_index_data(index).map_err(|cause| unreadable(&self.name, &cause))?;
        let name = decoded(entry.name_raw()).replace('\\', "/");
        let path = Vec::from_iter(
            name.split('/').filter(|part| !["", "."].contains(part)).map(str::to_owned),
        );
        let shown = quoted_path(&name);
        let refusal = if name.starts_with('/')
            || name.get(1..3) == Some(":/")
            || path.iter().any(|part| part == "..")
        {
            Some(message!(
                "the archive is refused, since the path {shown} leads out of it",
                "l'archive est refusée, car le chemin {shown} en sort"
            ))
        } else {
            entry.is_symlink().then(|| {
                message!(
                    "the archive is refused, since {shown} is a link and not a file",
                    "l'archive est refusée, car {shown} est un lien et non un fichier"
                )
            })
        };
        Ok(Member {
            index,
            path,
            is_folder: name.ends_with('/'),
            size: entry.size(),
            refusal: refusal.map(Error::invalid),
        })
    }

    /// At most `most` bytes and one more, whatever size the archive gives.
    pub(super) fn read(&mut self, index: usize, name: &str, most: u64) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        let read = self
            .zip
            .by_index(index)
            .and_then(|file| Ok(file.take(most + 1).read_to_end(&mut bytes)?));
        read.map(|_| bytes).map_err(|cause| unreadable(name, &cause))
    }
}

/// macOS writes decomposed UTF-8, and often does not say so.
fn decoded(name: &[u8]) -> String {
    let letter = |&byte: &u8| {
        byte.checked_sub(0x80)
            .and_then(|rank| CODE_PAGE_850.chars().nth(rank.into()))
            .unwrap_or(byte.into())
    };
    str::from_utf8(name)
        .map_or_else(|_| name.iter().map(letter).collect(), |name| nfc(name).into_owned())
}

fn unreadable(name: &str, cause: &ZipError) -> Error {
    let name = quoted_path(name);
    Error::invalid(match cause {
        ZipError::UnsupportedArchive(_)
        | ZipError::CompressionMethodNotSupported(_)
        | ZipError::InvalidPassword => message!(
            "{name} is encrypted, or compressed in an unusual way; make an ordinary zip archive",
            "{name} est chiffré, ou compressé de façon inhabituelle ; faites une archive zip ordinaire"
        ),
        _ => message!(
            "{name} cannot be unpacked: the zip archive is damaged, or is not one",
            "{name} ne peut pas être décompressé : l'archive zip est abîmée, ou n'en est pas une"
        ),
    })
}

#[test]
fn names_keep_their_accents() {
    assert_eq!(CODE_PAGE_850.chars().count(), 128);
    assert_eq!(decoded(b"\x90l\x8ave \xb7 Jo\xc6o"), "Élève À João");
    assert_eq!(decoded("Zoe\u{301}".as_bytes()), "Zoé");
}
