//! The programs that were written against earlier releases still compile and run.

macro_rules! release {
    ($name:ident, $program:literal) => {
        mod $name {
            include!($program);

            #[test]
            fn its_program_runs() -> Result<(), Error> {
                program()
            }
        }
    };
}

release!(release_1, "../../../testdata/release-1/program.rs");
release!(release_2, "../../../testdata/release-2/program.rs");
