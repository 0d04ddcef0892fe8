// The build gives each exported kernel a TypeScript wrapper, which takes a typed array for each of these types.
export type Floats = usize;
export type Doubles = usize;
export type Ints = usize;
export type Bytes = usize;

/** Four floats, from `index` on. */
export function load4(array: Floats, index: i32): v128 {
  return v128.load(array + (usize(index) << 2));
}

export function store4(array: Floats, index: i32, values: v128): void {
  v128.store(array + (usize(index) << 2), values);
}

export function addTo(array: Floats, index: i32, values: v128): void {
  store4(array, index, f32x4.add(load4(array, index), values));
}

export function load1(array: Floats, index: i32): f32 {
  return load<f32>(array + (usize(index) << 2));
}

export function store1(array: Floats, index: i32, value: f32): void {
  store<f32>(array + (usize(index) << 2), value);
}

/** The part of `array` that starts at `index`. */
export function from(array: Floats, index: i32): Floats {
  return array + (usize(index) << 2);
}
