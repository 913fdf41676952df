// The shapes that CohortData.java and PatientData.java write into the page.

/** @typedef {"MSI" | "MSS" | "indeterminate"} Status */

/**
 * @typedef {object} Cohort
 * @property {string} version
 * @property {{text: string, everywhere: boolean}[]} notices
 * @property {Row[]} patients
 * @property {Work[]} work
 * @property {Model} [model]
 * @property {PlainSection[]} sections
 * @property {{step: string, ok: number, failed: number, skipped: number}[]} steps
 * @property {StepRow[]} failures
 * @property {{paragraphs: string[], references: string[]}} methods
 * @property {Record<string, string>} versions
 * @property {Record<string, string>} parameters
 * @property {boolean} pictures_embedded
 * @property {string[]} probability_colours
 * @property {string[]} attention_colours
 * @property {Record<string, number>} quality_colours as 0xRRGGBB
 */

/** @typedef {{id: string, title: string, blocks: Block[]}} PlainSection */

/**
 * @typedef {object} Block
 * @property {"text" | "notice" | "aside" | "figure" | "table" | "files"} kind
 * @property {string} text
 * @property {string} source
 * @property {string[]} columns
 * @property {string[][]} rows
 * @property {string[]} links
 */

/**
 * @typedef {object} Row
 * @property {string} name
 * @property {Status} status
 * @property {"SEQUENCING" | "SLIDE" | "NONE"} basis
 * @property {Status} [reads_status]
 * @property {number} [reads_score]
 * @property {number} [reads_threshold]
 * @property {number} [reads_loci]
 * @property {Status} [slide_status]
 * @property {number} [slide_probability]
 * @property {boolean} discordant
 * @property {boolean} control
 * @property {string} [site]
 * @property {string} note
 */

/** @typedef {{patient: string, action: "review" | "sequence" | "resequence", reasons: string[]}} Work */
/** @typedef {{patient: string, input: string, step: string, state: string, message: string}} StepRow */
/** @typedef {{value: number, low: number, high: number}} Estimate */

/**
 * @typedef {object} Model
 * @property {string} verdict
 * @property {string[]} warnings
 * @property {boolean} usable
 * @property {boolean} saved
 * @property {boolean} calibrated
 * @property {boolean} adapted its thresholds are then not those of the curves' patients
 * @property {string[]} notes
 * @property {Batch[]} batches
 * @property {number} [threshold]
 * @property {number} [rule_out_threshold]
 * @property {number} rule_out_sensitivity
 * @property {Record<string, Estimate>} metrics
 * @property {Record<string, Record<string, Estimate>>} metrics_by_site
 * @property {Curves} [curves]
 */

/**
 * @typedef {object} Batch
 * @property {string} name
 * @property {number} patients
 * @property {number} unfamiliar
 * @property {boolean} shifted
 * @property {boolean} needs_adapt
 * @property {string} note
 */

/**
 * @typedef {object} Curves
 * @property {number} msi
 * @property {number} mss
 * @property {OperatingPoint[]} points
 * @property {{patients: number, predicted: number, observed: number, low: number, high: number}[]} calibration
 */

/** @typedef {{threshold: number, msi: number, mss: number}} OperatingPoint */

/**
 * @typedef {object} Details
 * @property {string} headline
 * @property {string[]} explanation
 * @property {Sample[]} samples
 * @property {Slide[]} slides
 * @property {StepRow[]} remarks
 */

/**
 * @typedef {object} Sample
 * @property {string} id
 * @property {string} file
 * @property {boolean} control
 * @property {Status} status
 * @property {string} why_no_call
 * @property {Score} [score]
 * @property {{status: Status, probability?: number, loci_used: number, warnings: string[]}} [mimsi]
 */

/**
 * @typedef {object} Score
 * @property {string} method
 * @property {number} [value]
 * @property {number} [low]
 * @property {number} [high]
 * @property {number} threshold
 * @property {number} loci_used
 * @property {number} loci_unstable
 * @property {Record<string, number>} loci_unused
 * @property {number} median_depth
 * @property {Record<string, number>} other_scores
 * @property {string[]} warnings
 * @property {Locus[]} loci
 * @property {string} [basis]
 * @property {number} [detection_limit] a share of tumour cells
 * @property {{name: string, state: string, locus: Locus}[]} markers
 */

/**
 * @typedef {object} Locus
 * @property {string} contig
 * @property {number} position
 * @property {string} unit
 * @property {number} repeats
 * @property {boolean} unstable
 * @property {number} reads
 * @property {number} first_length
 * @property {number[]} tumor thousandths of the reads, by length
 * @property {number[]} reference
 * @property {string} reference_kind
 */

/**
 * @typedef {object} Slide
 * @property {string} id
 * @property {string} folder its address
 * @property {string} file
 * @property {Status} status
 * @property {string} why_no_call
 * @property {{probability?: number, tiles: number, out_of_fold: boolean, rank?: number, rank_of?: number}} [call]
 * @property {Evidence} [evidence]
 * @property {Extent} [extent]
 * @property {Quality} [quality]
 * @property {{possible: boolean, why_not: string, piece: number}} [zoom] only on a served page
 * @property {Record<string, string>} pictures addresses by path from the slide's folder
 */

/**
 * @typedef {object} Quality
 * @property {number} tissue_area_mm2
 * @property {number} ink_share
 * @property {number} [blur_share]
 * @property {number} fold_share
 * @property {string} stain
 * @property {string} scanner
 * @property {number} mpp
 * @property {string[]} warnings
 */

/** @typedef {{width: number, height: number, mpp: number}} Extent */

/**
 * @typedef {object} Evidence
 * @property {number} mpp
 * @property {number} tiles
 * @property {number} tile_extent
 * @property {boolean} scored
 * @property {Tile[]} most_suspicious
 * @property {Tile[]} least_suspicious
 */

/** @typedef {{x: number, y: number, probability: number, attention: number}} Tile */

export {};
