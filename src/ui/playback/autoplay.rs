//! Whether the steps come by themselves, and how quickly.

use std::time::Duration;

use crate::ui::direction::Direction;

const DELAYS_MS: [u64; 7] = [4000, 2500, 1500, 900, 450, 180, 50];
const USUAL_SPEED: usize = 3;

pub struct Autoplay {
    pub is_on: bool,
    /// A place in [`DELAYS_MS`].
    speed: usize,
}

impl Default for Autoplay {
    fn default() -> Self {
        Self {
            is_on: false,
            speed: USUAL_SPEED,
        }
    }
}

impl Autoplay {
    pub fn change_speed(&mut self, direction: Direction) {
        self.speed = direction.moved(self.speed, 1, DELAYS_MS.len());
    }

    pub fn delay(&self) -> Duration {
        Duration::from_millis(DELAYS_MS[self.speed])
    }
}
