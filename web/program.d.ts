// What wasm-bindgen makes of src/web/bindings.rs.
declare const wasm_bindgen: {
  (options: { module_or_path: Uint8Array }): Promise<{ work(): void }>;
  add_file(name: string, content: Uint8Array): void;
  start(home: string): void;
  follow(address: string): void;
  open_files(): void;
  start_homework(student: string): void;
  address(): string;
  handle(event: string): boolean;
  draw(look: string): string;
  trace(command: string): string;
};
