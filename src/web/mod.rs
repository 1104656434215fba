//! The whole program as one web page. `ui::browser` draws it, and the scripts in `web/` show it.

mod address;
#[cfg(target_family = "wasm")]
mod bindings;
mod page;
#[cfg(all(test, unix, not(feature = "portable")))]
mod tests;
