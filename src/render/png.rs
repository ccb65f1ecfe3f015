//! An SVG as PNG.

use crate::{Error, Result};
use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::{Options, Tree};

/// Pixels of the image for each pixel of the SVG.
const DENSITY: f32 = 2.0;

pub(super) fn png(svg: &str) -> Result<Vec<u8>> {
    let mut options = Options::default();
    let fonts = options.fontdb_mut();
    // The bundled font makes the image the same on every machine, even one with no fonts.
    fonts.load_font_data(dejavu::sans_condensed::regular().to_vec());
    let family = fonts.faces().find_map(|face| face.families.first()).map(|name| name.0.clone());
    fonts.set_sans_serif_family(family.unwrap_or_default());
    if svg.chars().any(beyond_bundled_font) {
        fonts.load_system_fonts();
    }
    let tree = Tree::from_str(svg, &options).map_err(Error::internal)?;
    let [width, height] = [tree.size().width(), tree.size().height()].map(|side| side * DENSITY);
    let mut image = Pixmap::new(width as u32, height as u32)
        .ok_or_else(|| Error::limit("the picture is too large for PNG; draw it as SVG"))?;
    resvg::render(&tree, Transform::from_scale(DENSITY, DENSITY), &mut image.as_mut());
    image.encode_png().map_err(Error::internal)
}

/// The scripts of South and East Asia.
fn beyond_bundled_font(letter: char) -> bool {
    matches!(letter, '\u{700}'..='\u{1cff}' | '\u{2e80}'..)
}
