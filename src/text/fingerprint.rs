//! A hash of text that, unlike the standard library's, is the same in every release.

/// FNV-1a.
pub fn stable_hash(text: &str) -> u64 {
    let mix = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    text.bytes().fold(0xcbf2_9ce4_8422_2325, mix)
}

/// The hash, as sixteen hexadecimal digits.
pub fn fingerprint(text: &str) -> String {
    format!("{:016x}", stable_hash(text))
}
