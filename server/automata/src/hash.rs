//! A folded-multiply hash of integers, cheap enough to compute for each transition.

/// Spreads every bit of `value` over the result. Zero gives zero.
#[inline]
pub(crate) fn mix(value: u64) -> u64 {
    let product = u128::from(value) * 0x9E37_79B9_7F4A_7C15;
    product as u64 ^ (product >> 64) as u64
}

/// Adds two numbers to a running hash.
#[inline]
pub(crate) fn mix_pair(hash: u64, high: u32, low: u32) -> u64 {
    mix(hash ^ (u64::from(high) << 32 | u64::from(low)))
}
