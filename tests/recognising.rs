//! Telling the matrix and its side files apart, when they are handed over without a word.

use std::path::Path;

use geneorder::{FileRole, InMemory, InputOptions, Matrix};

const GENES: usize = 60;

/// A table with a header, and the line that `line` gives for each of the first `genes` genes.
fn table(header: &str, genes: usize, line: impl Fn(usize) -> String) -> String {
    format!("{header}\n{}", String::from_iter((1..=genes).map(|gene| line(gene) + "\n")))
}

/// The genes have numbers for ids, as in Entrez, so that counts and ages can pass for them.
fn counts() -> String {
    table("id,wt1,wt2,ko1,ko2", GENES, |gene| format!("{gene},{},{},{},{}", gene % 7, gene % 11, gene % 13, gene % 17))
}

fn folder(files: &[(&str, &str)]) -> InMemory {
    let mut held = InMemory::default();
    for (name, content) in files {
        held.add_file(format!("study/{name}"), *content);
    }
    held
}

fn role_beside(matrix: &str, name: &str, content: &str) -> geneorder::Result<FileRole> {
    let mut input = InputOptions::new("study/matrix.csv");
    input.in_memory = folder(&[("matrix.csv", matrix), (name, content)]);
    Ok(Matrix::read(&input)?.role_of(format!("study/{name}"))?.0)
}

#[test]
fn a_side_file_is_known_by_its_content_whatever_its_name() {
    let results =
        table("gene,baseMean,log2FoldChange,pvalue,padj", GENES, |gene| format!("{gene},9.5,1.25,0.001,0.02"));
    let cases = [
        ("sample,strain\nwt1,wt\nwt2,wt\nko1,ko\nko2,ko\n".to_owned(), FileRole::SampleSheet),
        ("name,age,weight\nwt1,12,21\nwt2,14,25\nko1,11,19\nko2,15,24\n".to_owned(), FileRole::SampleSheet),
        ("sample,wt1,wt2,ko1,ko2\nstrain,wt,wt,ko,ko\n".to_owned(), FileRole::SampleSheet),
        ("sample,strain\nwt1,wt\nwt1,ko\nko1,ko\nko2,ko\n".to_owned(), FileRole::SampleSheet),
        ("3\n14\n15\n".to_owned(), FileRole::Genes),
        ("3, 14, 15".to_owned(), FileRole::Genes),
        (table("gene,score", 9, |gene| format!("{gene},0.{gene}")), FileRole::Genes),
        (results, FileRole::Genes),
        ("heat\tabout heat\t1\t2\t3\t4\t5\t6\ncold\tabout cold\t7\t8\t9\t10\n".to_owned(), FileRole::Groups),
        (table("gene,phase", GENES, |gene| format!("{gene},G{}", gene % 2)), FileRole::Groups),
        (table("entrez,symbol", 10 * GENES, |gene| format!("{gene},Abc{gene}")), FileRole::GeneTable),
    ];
    for (content, role) in cases {
        assert_eq!(role_beside(&counts(), "file.txt", &content).unwrap(), role, "{content}");
    }
}

#[test]
fn a_list_with_several_genes_on_a_line_is_no_table() {
    let matrix = table("id,a,b", GENES, |gene| format!("Abc{gene},{gene}.5,-1.5"));
    let line = |first: usize| Vec::from_iter((first..first + 10).map(|gene| format!("Abc{gene}"))).join(", ");
    for list in [format!("{}\n{}\nAbc40\n", line(1), line(11)), "Abc1 Abc2\nAbc3 Abc4\n".to_owned()] {
        assert_eq!(role_beside(&matrix, "file.txt", &list).unwrap(), FileRole::Genes, "{list}");
    }
}

#[test]
fn another_matrix_and_an_unrelated_file_have_no_role() {
    let of_other_samples = counts().replace("wt", "a").replace("ko", "b");
    let of_other_genes = table("gene,wt1,wt2,ko1,ko2", 5, |gene| format!("Xy{gene},1.5,2.5,3.5,4.5"));
    let of_one_sample = table("gene,count", GENES, |gene| format!("{gene},1000"));
    for content in [counts(), of_other_samples, of_other_genes, of_one_sample] {
        let refusal = role_beside(&counts(), "file.txt", &content).unwrap_err().to_string();
        assert!(refusal.starts_with("study/file.txt: it is another table of values"), "{refusal}");
    }

    let refusal = role_beside(&counts(), "notes.txt", "Buy pipettes\nCall home\n").unwrap_err().to_string();
    assert!(refusal.contains("names none of the table's genes (1, 2 and 58 more), and few or none"), "{refusal}");
}

#[test]
fn a_sheet_that_names_the_rows_is_the_sheet_of_a_table_on_its_side() {
    let on_its_side = table("x,a,b,c", 8, |row| format!("m{row},0.{row},1.{row},2.{row}"));
    let sheet = table("sample,diet", 8, |row| format!("m{row},diet{}", row % 2));
    assert_eq!(role_beside(&on_its_side, "sheet.csv", &sheet).unwrap(), FileRole::SampleSheet);
}

#[test]
fn the_matrix_is_found_among_larger_files_and_files_of_numbers() {
    let symbols = table("entrez,symbol", 10 * GENES, |gene| format!("{gene},Abc{gene}"));
    let results =
        table("gene,baseMean,log2FoldChange,pvalue,padj", GENES, |gene| format!("{gene},9.5,1.25,0.001,0.02"));
    let ages = "name,age,weight\nwt1,12,21\nwt2,14,25\nko1,11,19\nko2,15,24\n";
    let with_a_fault = counts().replace("\n30,2,", "\n30,oops,");

    for matrix in [counts(), with_a_fault] {
        let files = folder(&[("a.csv", &symbols), ("b.csv", &results), ("c.csv", &matrix), ("d.csv", ages)]);
        assert_eq!(files.find_matrix("study").unwrap(), Path::new("study/c.csv"));
    }
    let refusal = folder(&[("b.csv", &results)]).find_matrix("study").unwrap_err().to_string();
    assert!(refusal.contains("differential-expression statistics"), "{refusal}");
}

#[test]
fn a_file_for_each_sample_makes_the_folder_the_matrix() {
    let sample = |step: usize| String::from_iter((1..=GENES).map(|gene| format!("Abc{gene}\t{}\n", gene * step)));
    let sheet = "sample,strain\nwt,wild\nko,mutant\n";
    let mut input = InputOptions::new("study");
    input.in_memory = folder(&[("wt.txt", &sample(3)), ("ko.txt", &sample(5)), ("sheet.csv", sheet)]);
    assert_eq!(input.in_memory.find_matrix("study").unwrap(), Path::new("study"));

    let matrix = Matrix::read(&input).unwrap();
    let roles = ["wt.txt", "ko.txt", "sheet.csv"].map(|name| matrix.role_of(format!("study/{name}")).unwrap().0);
    assert_eq!(roles, [FileRole::Matrix, FileRole::Matrix, FileRole::SampleSheet]);

    let refusal = folder(&[("wt.txt", &sample(3))]).find_matrix("study").unwrap_err().to_string();
    assert!(refusal.contains("give the other samples' files together with it"), "{refusal}");
}

/// Tables of genes as BioMart and a counting script write them. Most of their cells are numbers.
fn gene_tables_of_numbers() -> [String; 3] {
    let many = 20 * GENES;
    [
        table(
            "ensembl_gene_id,external_gene_name,chromosome_name,start_position,end_position,gene_biotype",
            many,
            |gene| format!("{gene},Abc{gene},{},{gene}7087,{gene}9894,lncRNA", gene % 22 + 1),
        ),
        table(
            "Gene stable ID,Gene name,Chromosome/scaffold name,Gene start (bp),Gene % GC content,Transcript count",
            many,
            |gene| format!("{gene},Abc{gene},{},{gene}7087,4{}.5,{}", gene % 22 + 1, gene % 10, gene % 9 + 1),
        ),
        table("gene_id,symbol,length,gc", many, |gene| format!("{gene},Abc{gene},{gene}18,0.{}1", gene % 7)),
    ]
}

#[test]
fn a_gene_table_of_numbers_is_no_matrix_however_long_it_is() {
    for genes in gene_tables_of_numbers() {
        assert_eq!(role_beside(&counts(), "genes.csv", &genes).unwrap(), FileRole::GeneTable, "{genes:.60}");
        let found = folder(&[("counts.csv", &counts()), ("genes.csv", &genes)]).find_matrix("study").unwrap();
        assert_eq!(found, Path::new("study/counts.csv"), "{genes:.60}");
        assert!(folder(&[("genes.csv", &genes)]).find_matrix("study").is_err(), "{genes:.60}");
    }
}

#[test]
fn a_sheet_of_other_samples_is_no_matrix_and_says_that_its_names_do_not_match() {
    let sheet =
        table("sample,condition,age,weight,RIN", 6, |mouse| format!("Mouse {mouse},WT,10{mouse},2{mouse}.5,8.{mouse}"));
    assert!(folder(&[("sheet.csv", &sheet)]).find_matrix("study").is_err());
    let refusal = role_beside(&counts(), "sheet.csv", &sheet).unwrap_err().to_string();
    assert!(refusal.contains("its names do not match: it has Mouse 1, Mouse 2"), "{refusal}");
}

#[test]
fn a_mended_table_is_a_version_of_the_first_and_another_experiment_is_none() {
    let counts_of = |header: &str, seed: usize| {
        let count = |gene: usize, sample: usize| (gene * 7919 + sample * 104_729 + seed).pow(2) % 1009;
        let samples = header.matches(',').count();
        table(header, GENES, |gene| {
            format!("Abc{gene},{}", Vec::from_iter((0..samples).map(|at| count(gene, at).to_string())).join(","))
        })
    };
    let read = |content: &str| {
        let mut input = InputOptions::new("study/counts.csv");
        input.in_memory = folder(&[("counts.csv", content)]);
        Matrix::read(&input).unwrap()
    };
    let first = counts_of("id,s1,s2,s3,s4", 0);

    let with_more_samples = counts_of("id,s1,s2,s3,s4,s5,s6", 0);
    let with_fewer_genes = Vec::from_iter(first.lines().take(20)).join("\n");
    for mended in [with_more_samples, with_fewer_genes, first.replace("s1", "wt1"), first.replace("Abc", "ENSG")] {
        assert!(read(&mended).is_a_version_of(&read(&first)), "{mended:.60}");
    }
    assert!(!read(&counts_of("id,s1,s2,s3,s4", 5)).is_a_version_of(&read(&first)));
}
