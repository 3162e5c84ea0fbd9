//! The layouts of public tables, with made-up values.

mod made_up;
mod renaming;

use std::collections::HashSet;

use geneorder::{InputOptions, Log, Matrix, PrepareOptions};
use made_up::table;

/// How a file is read with no flags, in words that a test can expect.
fn reading(text: &str, samples: &[String]) -> String {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, text).unwrap();
    let matrix = match Matrix::read(&InputOptions::new(file.path())) {
        Ok(matrix) => matrix,
        Err(error) if error.to_string().contains("one sample") => return "one sample".to_owned(),
        Err(error) if error.to_string().contains("statistics") => return "statistics".to_owned(),
        Err(error) => return error.to_string(),
    };
    let genes = matrix.gene_ids().iter().collect::<HashSet<_>>().len();
    if matrix.sample_names() != samples {
        return format!("{:?} {:?}", matrix.sample_names(), matrix.warnings());
    }

    match matrix.prepare(&PrepareOptions::default()).unwrap().log() {
        Log::LogCpm => format!("{genes} counts"),
        Log::None => format!("{genes} logged"),
        _ => format!("{genes} unlogged"),
    }
}

fn assert_read_right(layouts: &[(&str, &str, &str)], sizes: &[usize]) {
    let mut faults = Vec::new();
    for &(tool, layout, expected) in layouts {
        let tries = sizes.iter().flat_map(|&genes| (1..=4).map(move |seed| (genes, seed)));
        faults.extend(tries.into_iter().find_map(|(genes, seed)| {
            let made_up = table(layout, genes, seed);
            let found = reading(&made_up.text, &made_up.samples);
            let is_right = found == expected || found == format!("{genes} {expected}");
            (!is_right).then(|| format!("{tool}, {genes} genes, seed {seed}: {found}"))
        }));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

#[test]
fn the_tables_of_other_tools_are_read_right() {
    let layouts = [
        (
            "DIA-NN",
            "Protein.Group=id|Protein.Ids=id|Protein.Names=symbol|Genes=symbol|First.Protein.Description=text|\
             *D:\\raw\\{}.d=area",
            "unlogged",
        ),
        (
            "a lab's waves",
            "Annotation/Divergence=symbol|*0 min=log|*35 min=log|*60 min=log|*Asynch=log|Class=few",
            "logged",
        ),
        (
            "miRDeep2",
            "#miRNA=id|read_count=sum|precursor=symbol|total=sum|*S01=count|*S02=count|*S03=count|\
             S01(norm)=tpm|S02(norm)=tpm|S03(norm)=tpm",
            "counts",
        ),
        (
            "GDC methylation",
            "Composite Element REF=id|*Beta_value=fraction|Chromosome=word|Start=start|End=end|Gene_Symbol=symbol",
            "logged",
        ),
        (
            "Ballgown",
            "t_id=line|chr=chr|strand=strand|start=start|end=end|t_name=id|num_exons=few|length=length|gene_id=symbol|\
             gene_name=symbol|cov=estimate|*FPKM=tpm",
            "unlogged",
        ),
        (
            "QuantStudio",
            "Well=line|Well Position=well|Omit=!false|Sample Name=sample|Target Name=symbol|Task=!UNKNOWN|\
             Reporter=!FAM|CT=ct|Ct Mean=ct|Ct SD=fraction|Quantity=estimate|Quantity Mean=estimate|Quantity SD=spread|\
             Ct Threshold=!0.074|Baseline Start=!3|Baseline End=few|Y-Intercept=!39.8|Slope=!-3.4|Amp Score=ratio|\
             Cq Conf=fraction",
            "logged",
        ),
        (
            "Perseus",
            "C: Kinase=strand|N: NumberPSM=few|T: Index=id|T: Gene=symbol|*4Hr-AGB1.01=area|*4Hr-AGB1.02=area|\
             *24Hr-Cis.01=area|*24Hr-Cis.02=area",
            "unlogged",
        ),
        (
            "DESeq",
            "id=id|baseMean=estimate|baseMeanA=estimate|baseMeanB=estimate|foldChange=ratio|log2FoldChange=change|\
             pval=p|padj=p",
            "statistics",
        ),
        (
            "DESeq2 with counts",
            "name=id|gene=symbol|length=efflength|baseMean=mean|baseMeanA=mean12|baseMeanB=mean34|foldChange=ratio|\
             log2FoldChange=change|PValue=p|PAdj=p|FDR=p|falsePos=few|*{}=count",
            "counts",
        ),
        ("QTLtools", "#Chr=chr|start=start|end=end|pid=id|gid=symbol|strand=strand|*{}=change", "logged"),
        (
            "Trinity",
            "Row.names=id|sampleA=!WT|sampleB=!KO|logFC=change|logCPM=log|F=percent|PValue=p|FDR=p|*{}=tpm",
            "unlogged",
        ),
        ("MZmine", "row ID=line|row m/z=mass|row retention time=percent|*{}.mzML Peak area=area|=", "unlogged"),
        (
            "Olink",
            "SampleID=sample|Index=!1|OlinkID=id|Assay=symbol|PlateID=!plate1|QC_Warning=!Pass|LOD=fraction|NPX=log|\
             MissingFreq=fraction",
            "logged",
        ),
        (
            "Proteome Discoverer",
            "Protein FDR Confidence: Combined=!High|Master=!Master Protein|Accession=id|Coverage [%]=percent|\
             # Unique Peptides=few|# PSMs=few|MW [kDa]=mass|Gene Symbol=symbol|Abundance Ratio: (KO) / (WT)=ratio|\
             Abundance Ratio Adj. P-Value: (KO) / (WT)=p|Abundance Ratio Variability [%]: (KO) / (WT)=percent|\
             *Abundances (Grouped): {}=area|Found in Sample: {}=!High",
            "unlogged",
        ),
        (
            "StringTie",
            "Gene ID=id|Gene Name=symbol|Reference=chr|Strand=strand|Start=start|End=end|Coverage=estimate|\
             FPKM=tpm|TPM=tpm",
            "one sample",
        ),
        (
            "HOMER",
            "PeakID (cmd=annotatePeaks.pl)=id|Chr=chr|Start=start|End=end|Strand=strand|Peak Score=percent|\
             Focus Ratio/Region Size=fraction|Annotation=word|Distance to TSS=statistic|Entrez ID=entrez|\
             Gene Name=symbol|*{} Tag Count in given bp=estimate",
            "counts",
        ),
        ("cBioPortal, long", "Hugo_Symbol=symbol|Entrez_Gene_Id=entrez|Sample_Id=sample|Value=change", "logged"),
        (
            "MAGeCK",
            "sgrna=id|Gene=symbol|control_count=!2.3/6.9|treatment_count=!272/293|*control_mean=estimate|\
             *treat_mean=estimate|LFC=change|control_var=spread|adj_var=spread|score=percent|p.low=p|p.high=p|\
             p.twosided=p|FDR=p|high_in_treatment=!True",
            "unlogged",
        ),
        ("GDC miRNA", "miRNA_ID=id|read_count=count|reads_per_million_miRNA_mapped=tpm|cross-mapped=!N", "one sample"),
        (
            "DiffBind",
            "=entrez|seqnames=word|start=start|end=end|width=length|strand=!*|Conc=mean|*Conc_CD3pos=log|\
             *Conc_CD3neg=log|Fold=change|p.value=p|FDR=p",
            "logged",
        ),
        (
            "eXpress",
            "bundle_id=line|target_id=id|length=length|eff_length=efflength|tot_counts=count|uniq_counts=count|\
             est_counts=estimate|eff_counts=estimate|ambig_distr_alpha=percent|ambig_distr_beta=percent|fpkm=tpm|\
             fpkm_conf_low=tpm|fpkm_conf_high=tpm|solvable=!T|tpm=tpm",
            "one sample",
        ),
        (
            "TALON",
            "gene_ID=entrez|transcript_ID=entrez|annot_gene_id=id|annot_gene_name=symbol|n_exons=few|length=length|\
             gene_novelty=word|ISM_subtype=!None|*rep1ENCSR507JOF=count|*rep2ENCSR507JOF=count",
            "counts",
        ),
        ("UCSC's GTEx", "geneId=id|sample=sample|tissue=condition|score=tpm", "unlogged"),
        ("the Legume Information System", "gene_id=id|*SRR1569274=tpm|*SRR1569385=tpm|*SRR1569432=tpm", "unlogged"),
    ];
    assert_read_right(&layouts, &[30, 400]);
}

#[test]
fn a_column_under_an_unknown_name_is_known_by_its_values() {
    let layouts = [
        ("a probability", "gene=id|*liver=tpm|*brain=tpm|*heart=tpm|Wahrsch=p", "unlogged"),
        ("one among changes", "gene=id|*heat=change|*cold=change|Wahrsch=p|*salt=change", "logged"),
        ("one for each sample", "gene=id|*{}=log|{}_conf=fraction", "logged"),
        ("a place", "gene=id|Anfang=start|Ende=end|*{}=count", "counts"),
        ("places beside few samples", "gene=id|Anfang=start|Ende=end|Nummer=entrez|*s1=tpm|*s2=tpm", "unlogged"),
        ("a length", "gene=id|*{}=count|bp=length", "counts"),
        ("a number", "gene=id|Nummer=entrez|*{}=tpm", "unlogged"),
        ("a numbering", "gene=id|*{}=count|Platz=line", "counts"),
        ("a sum", "gene=id|*liver=count|*brain=count|*heart=count|alle=sum", "counts"),
        ("means", "gene=id|*{}=tpm|WT=mean12|KO=mean34|beide=mean", "unlogged"),
        ("means of changes", "gene=id|WT=mean12|*{}=change", "logged"),
        ("a statistic", "gene=id|*{}=log|Effekt=change|Güte=statistic", "logged"),
        ("a constant", "gene=id|Art=!9606|*{}=log", "logged"),
        ("codes", "gene=id|*{}=count|Gruppe=few", "counts"),
        ("a second measure", "gene=id|{}.skaliert=tpm|*{}=count", "counts"),
        ("means and errors", "gene=id|*WT_mean=tpm|WT_sd=spread|*KO_mean=tpm|KO_sd=spread", "unlogged"),
        ("errors", "gene=id|*{}=tpm|WT_SEM=spread|KO_SEM=spread", "unlogged"),
        ("calls", "probe=id|*s1=area|s1 Call=word|*s2=area|s2 Call=word|*s3=area|s3 Call=word", "unlogged"),
        (
            "a service's table",
            "gene_id=id|*{}_count=count|{}_fpkm=tpm|KO=estimate|WT=estimate|log2FoldChange=change|padj=p",
            "counts",
        ),
        ("statistics alone", "gene=id|Effekt=change|Mittel=log|p.value=p", "statistics"),
        ("a bare p", "gene=id|logFC=change|t=statistic|B=statistic|p=p", "statistics"),
    ];
    assert_read_right(&layouts, &[60, 400]);
}

#[test]
fn a_sample_stays_one_whatever_it_is_called() {
    let layouts = [
        ("letters", "gene=id|*A=log|*B=log|*F=log|*T=log|pvalue=p", "logged"),
        ("lettered replicates", "gene=id|padj=p|*T_rep1=count|*T_rep2=count|*B_rep1=count|*B_rep2=count", "counts"),
        ("ages", "gene=id|*E14=tpm|*P1=tpm|*P7=tpm|*Adult=tpm", "unlogged"),
        ("fractions of cells", "gene=id|*Total=count|*Nuclear=count|*Cytoplasm=count", "counts"),
        ("short days", "gene=id|*SD_1=log|*SD_2=log|*LD_1=log|*LD_2=log", "logged"),
        ("normal tissue", "gene=id|*P1_norm=count|*P1_tum=count|*P2_norm=count|*P2_tum=count", "counts"),
        ("a cell line", "gene=id|*RAW_LPS=tpm|*RAW_ctrl=tpm|*BMDM_LPS=tpm|*BMDM_ctrl=tpm", "unlogged"),
        ("a gene's knockout", "gene=id|*WT_1=count|*WT_2=count|*TPM1_KO_1=count|*TPM1_KO_2=count", "counts"),
        ("isoforms", "gene=id|*full_length_1=log|*full_length_2=log|*short_1=log|*short_2=log", "logged"),
        ("clusters", "gene=id|*cluster_0=tpm|*cluster_1=tpm|*cluster_2=tpm", "unlogged"),
        ("a course", "gene=id|*start=log|*middle=log|*end=log", "logged"),
        ("a baseline of zeros", "gene=id|*control=!0|*heat=change|*cold=change", "logged"),
        ("a baseline of ones", "gene=id|*control=!1|*heat=ratio|*cold=ratio|*salt=ratio", "unlogged"),
        ("a failed library", "gene=id|*s1=count|*s2=count|*s3=count|*s4=few", "counts"),
        ("a treatment added", "gene=id|*WT=tpm|*WT_LPS=tpm|*KO=tpm|*KO_LPS=tpm", "unlogged"),
        ("methylation", "probe=id|*liver=fraction|*brain=fraction|*heart=fraction", "logged"),
        (
            "paths",
            "gene=id|*/raw/counts/a.bam=count|*/raw/counts/b.bam=count|*/new/c.bam=count|*/new/d.bam=count",
            "counts",
        ),
        ("ids last", "*{}=count|gene=symbol", "counts"),
    ];
    assert_read_right(&layouts, &[10, 60, 400]);
}
