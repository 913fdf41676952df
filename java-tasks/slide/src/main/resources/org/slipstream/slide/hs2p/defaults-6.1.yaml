# The settings of hs2p 6.1 and their default values.
csv:
output_dir: output
resume: false
resume_dirname:
save_tiles: false
seed: 0
speed: {num_workers: 8, jpeg_backend: pil}
wandb: {enable: false, project: "", username: "", exp_name: "", tags: null, dir: null, group: null, resume_id: null}
tiling:
  read_coordinates_from:
  backend: auto
  mask_backend: auto
  params: {requested_spacing_um: 0.5, tolerance: 0.05, requested_tile_size_px: 256, overlap: 0.0}
  seg_params:
    {method: hsv, downsample: 64, sthresh: 8, sthresh_up: 255, mthresh: 7, close: 4,
     sam2_checkpoint_path: null, sam2_config_path: null, sam2_device: cpu, sam2_num_workers: null}
  filter_params:
    {ref_tile_size: 16, a_t: 4, a_h: 2, filter_white: false, filter_black: false, white_threshold: 220,
     black_threshold: 25, fraction_threshold: 0.9, filter_grayspace: false,
     grayspace_saturation_threshold: 0.05, grayspace_fraction_threshold: 0.6, filter_blur: false,
     blur_threshold: 50.0, qc_spacing_um: 2.0}
  preview:
    {save_mask_preview: true, save_tiling_preview: true, downsample: 32,
     tissue_contour_color: [37, 94, 59], mask_overlay_alpha: 0.5}
  masks:
    output_mode: per_annotation
    strategy: joint
    pixel_mapping: {background: 0, tissue: 1}
    colors: {background: null, tissue: [157, 219, 129]}
    min_coverage: {background: null, tissue: 0.01}
