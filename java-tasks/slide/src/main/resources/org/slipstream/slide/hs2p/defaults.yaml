# The settings of hs2p 1.1.1 and their default values.
csv:
output_dir: output
resume: false
resume_dirname:
visualize: true
seed: 0
speed: {num_workers: 8}
wandb:
tiling:
  read_coordinates_from:
  backend:
  params:
    {spacing: 0.5, tolerance: 0.05, tile_size: 256, overlap: 0.0, min_tissue_percentage: 0.01,
     drop_holes: false, use_padding: true}
  seg_params:
    {downsample: 16, sthresh: 8, sthresh_up: 255, mthresh: 7, close: 4, use_otsu: false, use_hsv: true}
  filter_params:
    {ref_tile_size: 16, a_t: 4, a_h: 2, max_n_holes: 8, filter_white: false, filter_black: false,
     white_threshold: 220, black_threshold: 25, fraction_threshold: 0.9}
  visu_params: {downsample: 32}
  sampling_params:
    independant_sampling: false
    pixel_mapping: [{background: 0}, {tissue: 1}]
    color_mapping: [{background: null}, {tissue: [157, 219, 129]}]
    tissue_percentage: [{background: null}, {tissue: "${tiling.params.min_tissue_percentage}"}]
