//! Lessons as a student takes them: questions, courses, progress and homework. It knows no terminal.

pub mod exercise;
