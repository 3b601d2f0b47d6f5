/**
 * A value as JSON text. Copying many objects from a thread to main, to a window and across its
 * bridge takes far longer than making them, and would stall each on the way.
 */
export type Packed<Value> = string & { readonly holds?: Value };

export function pack<Value>(value: Value): Packed<Value> {
  return JSON.stringify(value);
}

export function unpack<Value>(packed: Packed<Value>): Value {
  return JSON.parse(packed) as Value;
}
