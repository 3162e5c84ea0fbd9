#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    geneorder::fuzzing::r_file(data);
});
