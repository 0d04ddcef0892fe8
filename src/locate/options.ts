/** How the audio is cut into the segments that are measured. The first is the default. */
export const SEGMENTATIONS = ["uniform", "adaptive"] as const;

export type Segmentation = (typeof SEGMENTATIONS)[number];
