//! A program that was written against release 1 still compiles and runs.

include!("../../../testdata/release-1/program.rs");

#[test]
fn the_program_of_release_1_runs() -> Result<(), Error> {
    program()
}
