//! What people call their columns, and how programs write a missing value.

use super::rows::Row;
use crate::read::comments::CELL_ERRORS;
use crate::read::number::is_number;
use crate::read::text::{first, is_any};

/// Names that mean an edge's two ends wherever they stand, the surest first.
const ENDS: [(&str, &[&str]); 6] = [
    ("source", &["target", "destination", "dest", "dst", "sink"]),
    ("src", &["dst", "dest", "tgt", "trg", "target"]),
    ("from", &["to"]),
    ("origin", &["destination", "dest", "target"]),
    ("sender", &["receiver", "recipient"]),
    ("citing", &["cited"]),
];
/// What may come before or after such a name, as in FromNodeId.
const AFFIXES: &str = "id node nodeid vertex vertexid name label index";
/// Pairs that name the ends, but that other columns, or vertices, might be called too.
const LOOSE_ENDS: &str = "u:v i:j x:y start:end head:tail tail:head left:right row:col ego:alter \
    subject:object parent:child child:parent follower:followee";
const THINGS: &str = "node vertex id name label user item person friend actor movie author paper \
    gene protein drug disease city country airport word character member group customer product \
    entity neighbor neighbour interactor source target from to";
/// Columns that hold no labels, and those that may.
const MEASURES: &str = "weight weights score count cost length distance capacity rating";
const ATTRIBUTES: &str = "w value sign time timestamp t date year week type kind relation \
    predicate interaction color key";
const ROW_NAMES: [&str; 6] = ["", "unnamed0", "index", "rownames", "edge", "rowid"];
/// Cytoscape's types of interaction, and Pathway Commons' in their first word.
const RELATIONS: &str = "pp pd pr rc cr gl pm mp interacts activates inhibits regulates binds \
    controls catalysis consumption chemical reacts";

fn is_listed(text: &[u8], list: &str) -> bool {
    let mut words = list.as_bytes().split(|&byte| byte == b' ');
    words.any(|word| text.eq_ignore_ascii_case(word))
}

/// A column's name in lower case, without spaces or punctuation. A long one is cut short.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Name {
    bytes: [u8; 48],
    len: usize,
}

impl Name {
    pub fn new(field: &[u8]) -> Self {
        let (mut bytes, mut len) = ([0; 48], 0);
        let is_kept = |byte: &&u8| byte.is_ascii_alphanumeric() || !byte.is_ascii();
        for byte in field.iter().take(256).filter(is_kept).take(bytes.len()) {
            bytes[len] = byte.to_ascii_lowercase();
            len += 1;
        }
        Self { bytes, len }
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes[..self.len]
    }

    pub fn is_any(&self, words: &[&str]) -> bool {
        is_any(self.bytes(), words)
    }

    /// What is left without `word` at one end, if that is an affix.
    fn affix(&self, word: &str) -> Option<&[u8]> {
        let rest = self.without(word)?;
        (rest.is_empty() || is_listed(rest, AFFIXES)).then_some(rest)
    }

    fn without(&self, word: &str) -> Option<&[u8]> {
        let (bytes, word) = (self.bytes(), word.as_bytes());
        bytes.strip_prefix(word).or(bytes.strip_suffix(word))
    }

    /// Whether `other` has one of the words `to` where this has `from`.
    fn is_opposite(&self, other: &Self, from: &str, to: &[&str]) -> bool {
        let rest = self.without(from);
        rest.is_some() && to.iter().any(|word| other.without(word) == rest)
    }

    /// What is left of gene_a and gene_b, or of user1_id and user2_id, without what differs.
    fn shared_stem(&self, other: &Self) -> Option<Self> {
        let mut pairs = self.bytes.iter().zip(other.bytes);
        let place = pairs.position(|(&first, second)| first != second)?;
        let marks = [self.bytes[place], other.bytes[place]];
        let is_pair = matches!(&marks, b"12" | b"01" | b"ab" | b"xy" | b"uv" | b"ij")
            && self.bytes[place + 1..] == other.bytes[place + 1..];
        let mut stem = *self;
        stem.bytes.copy_within(place + 1.., place);
        stem.len = stem.len.checked_sub(1)?;
        (is_pair && stem.len > 0).then_some(stem)
    }

    fn is_thing(&self) -> bool {
        THINGS.split(' ').any(|thing| self.affix(thing).is_some())
    }

    pub fn is_attribute(&self) -> bool {
        self.is_measure() || is_listed(self.bytes(), ATTRIBUTES)
    }

    pub fn is_measure(&self) -> bool {
        is_listed(self.bytes(), MEASURES)
    }

    pub fn is_row_name(&self) -> bool {
        let ends_in = |id: &str| self.bytes().ends_with(id.as_bytes());
        self.is_any(&ROW_NAMES) || ends_in("edgeid") || ends_in("interactionid")
    }

    pub fn may_be_row_name(&self) -> bool {
        self.is_row_name() || self.is_any(&["id", "x", "no", "nr"])
    }

    /// Whether it means one end of an edge.
    pub fn is_end(&self) -> bool {
        let is_end = |word: &&str| self.affix(word).is_some();
        let mut ends = ENDS.iter();
        ends.any(|(from, to)| is_end(from) || to.iter().any(is_end))
    }
}

/// No header is searched further than this.
pub(super) const MAX_COLUMNS: usize = 256;

pub(super) fn names<'a>(header: Row<'a>) -> impl Iterator<Item = (usize, Name)> + Clone + 'a {
    header.fields().take(MAX_COLUMNS).map(Name::new).enumerate()
}

/// The first of the columns that `may_lead` and have a partner, and that partner.
fn first_pair(
    mut names: impl Iterator<Item = (usize, Name)> + Clone,
    may_lead: impl Fn(&Name) -> bool,
    are_paired: impl Fn(&Name, &Name) -> bool,
) -> Option<[usize; 2]> {
    let all = names.clone();
    let partner = |name| all.clone().find(|(_, other)| are_paired(&name, other));
    names.find_map(|(n, name)| Some([n, partner(Some(name).filter(&may_lead)?)?.0]))
}

/// The columns with names such as source and target.
pub(super) fn named_ends(names: impl Iterator<Item = (usize, Name)> + Clone) -> Option<[usize; 2]> {
    let pair = |from, to: &[&str], shortest| {
        let may_lead = |name: &Name| name.affix(from).is_some_and(|rest| rest.len() >= shortest);
        first_pair(names.clone(), may_lead, |a, b| a.is_opposite(b, from, to))
    };
    // Most rows have no such word, and one pass shows that.
    let has_word = |name: Name| ENDS.iter().any(|(from, _)| name.without(from).is_some());
    (names.clone()).find(|&(_, name)| has_word(name) || name.without("start").is_some())?;
    let found = ENDS.iter().find_map(|(from, to)| pair(from, to, 0));
    found.or_else(|| pair("start", &["end"], 1))
}

/// The first columns with names such as node1 and node2.
pub(super) fn twin_ends(names: impl Iterator<Item = (usize, Name)> + Clone) -> Option<[usize; 2]> {
    let are_twins = |a: &Name, b: &Name| a.shared_stem(b).is_some_and(|stem| stem.is_thing());
    first_pair(names.take(16), |_| true, are_twins)
}

/// The first columns whose names differ as those of ends do, whatever else they say: "Symbol 1"
/// and "Symbol 2", or source_city and target_city.
pub(super) fn paired(names: impl Iterator<Item = (usize, Name)> + Clone) -> Option<[usize; 2]> {
    let are_paired = |a: &Name, b: &Name| {
        let are_twins = a.shared_stem(b).is_some_and(|stem| !stem.is_attribute());
        are_twins || ENDS.iter().any(|(from, to)| a.is_opposite(b, from, to))
    };
    first_pair(names.take(16), |_| true, are_paired)
}

/// Whether the field is a usual type of interaction, such as pp or interacts-with.
pub(super) fn is_relation(field: &[u8]) -> bool {
    let [word] = first(field.split(|byte| b"-_ ".contains(byte)));
    word.iter().all(u8::is_ascii_lowercase) && is_listed(word, RELATIONS)
}

pub(super) fn is_arrow(field: &[u8]) -> bool {
    is_listed(field, "-> -- <-> <- - => : -->")
}

/// Whether two fields sound like the names of an edge's ends.
pub(super) fn sound_like_ends(fields: [&[u8]; 2]) -> bool {
    let [source, target] = fields.map(Name::new);
    let is_pair = |(from, to)| source.is_any(&[from]) && target.is_any(&[to]);
    let mut pairs = LOOSE_ENDS.split(' ').filter_map(|it| it.split_once(':'));
    let is_stem = |stem: Name| stem.is_thing() || stem.is_any(&["v", "x", "col", "column"]);
    let are_twins = source.shared_stem(&target).is_some_and(is_stem);
    are_twins || pairs.any(is_pair) || (source.is_thing() && target.is_thing())
}

/// A missing value that could be nothing else.
pub(super) fn is_surely_missing(field: &[u8]) -> bool {
    CELL_ERRORS.contains(&field) || matches!(field, b"<NA>" | b"\\N")
}

/// A missing value, or else a label such as Namibia's code.
pub(super) fn may_be_missing(field: &[u8]) -> bool {
    let words = ["na", "n/a", "nan", "null", "none", "inf", "infinity"];
    is_surely_missing(field) || is_any(field, &words) || matches!(field, b"-" | b"?" | b".")
}

/// Text that is neither a number nor a missing one.
pub(super) fn is_word(field: &[u8]) -> bool {
    !field.is_empty() && !is_number(field) && !may_be_missing(field)
}

/// Three numbers with dashes or slashes between them, and perhaps a time.
pub(super) fn is_date(field: &[u8]) -> bool {
    let mut parts = field.split(|byte| b"-/".contains(byte));
    field.len() >= 8
        && parts.clone().count() == 3
        && parts.all(|part| matches!(part, [b'0'..=b'9', ..]))
}
