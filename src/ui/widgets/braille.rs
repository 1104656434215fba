//! Braille glyphs as a grid of dots, two across and four down in each cell.

pub const COLUMNS: usize = 2;
pub const ROWS: usize = 4;

/// The glyph with no dots. Unicode adds one bit to it for each dot.
const BLANK: u32 = 0x2800;
/// Each dot's bit, by row and column. The bottom row came last to the standard.
const BITS: [[u8; COLUMNS]; ROWS] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];

#[derive(Clone, Copy)]
pub struct Dot {
    pub column: usize,
    pub row: usize,
}

impl Dot {
    fn bit(self) -> u8 {
        BITS[self.row][self.column]
    }
}

fn bits(glyph: char) -> Option<u8> {
    u32::from(glyph).checked_sub(BLANK)?.try_into().ok()
}

/// The glyph's dots in Unicode's order, if it is braille.
pub fn dots(glyph: char) -> Option<impl Iterator<Item = Dot>> {
    let bits = bits(glyph)?;
    let mut all: Vec<Dot> = (0..ROWS)
        .flat_map(|row| (0..COLUMNS).map(move |column| Dot { column, row }))
        .collect();
    all.sort_by_key(|dot| dot.bit());
    Some(all.into_iter().filter(move |dot| bits & dot.bit() != 0))
}

/// The glyph with one more dot. A glyph that is not braille counts as having none.
pub fn with_dot(glyph: char, dot: Dot) -> char {
    let bits = bits(glyph).unwrap_or(0) | dot.bit();
    char::from_u32(BLANK + u32::from(bits)).unwrap_or(glyph)
}
