//! Links: JSON, compressed so that a whole scene fits in an address.
//!
//! A fragment is `v2.<presentation>.<subject>`, each part zlib-compressed and in URL-safe Base64.
//! They are packed apart so that stepping, which changes only the first, need not pack a large
//! table again. zlib's checksum gives away a link that has been cut short or mistyped.

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use miniz_oxide::{
    deflate::compress_to_vec_zlib,
    inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit},
};

use crate::{
    message::{InputError, Message},
    scenario::{json, migration::check_version},
};

/// A few kilobytes can unpack to gigabytes, so unpacking stops here.
pub const LARGEST_UNPACKED: usize = 60_000_000;

/// One part of a link.
pub fn pack(json: &str) -> String {
    // A large table packs several times faster at a lower level, and little worse.
    let level = if json.len() < 100_000 { 9 } else { 1 };
    URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(json.as_bytes(), level))
}

/// The presentation and the subject of a fragment without its `#`, each as sound JSON.
pub fn unpack(fragment: &str) -> Result<[String; 2], InputError> {
    let fault = |key| {
        InputError::new("link", Message::new(key).text("megabytes", LARGEST_UNPACKED / 1_000_000))
    };
    let mut parts = fragment.trim_end_matches(['.', ')', ',']).splitn(3, '.');
    let version = parts.next().and_then(|part| part.strip_prefix('v')?.parse().ok());
    check_version(Some(version.ok_or_else(|| fault("link.damaged"))?))?;

    let mut part = || {
        let bytes = parts
            .next()
            .and_then(|part| URL_SAFE_NO_PAD.decode(part).ok())
            .ok_or_else(|| fault("link.damaged"))?;
        let unpacked =
            decompress_to_vec_zlib_with_limit(&bytes, LARGEST_UNPACKED).map_err(|error| {
                fault(if error.status == TINFLStatus::HasMoreOutput {
                    "link.too-large"
                } else {
                    "link.damaged"
                })
            })?;
        String::from_utf8(unpacked)
            .ok()
            .filter(|text| json::parse(text).is_ok_and(|value| value.is_object()))
            .ok_or_else(|| fault("link.damaged"))
    };
    Ok([part()?, part()?])
}
