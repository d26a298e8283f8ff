//! Buffer pointers.

/// A pointer to a buffer, as `vkGetBufferDeviceAddress` or `GetGPUVirtualAddress` returns it.
///
/// It checks against a GLSL `buffer_reference` or a Slang pointer. Emitted source has a `uint64_t`,
/// for the shader to cast.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct DeviceAddress(pub u64);

impl From<u64> for DeviceAddress {
    fn from(address: u64) -> Self {
        Self(address)
    }
}

impl From<DeviceAddress> for u64 {
    fn from(address: DeviceAddress) -> Self {
        address.0
    }
}
