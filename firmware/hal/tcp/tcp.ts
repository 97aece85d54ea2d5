export interface TcpStream {
  /** Resolves when the system has taken all bytes. */
  write(bytes: Uint8Array): Promise<void>;
  close(): Promise<void>;
}

export interface Tcp {
  /** `onLost` hears that the peer has closed, gone or stopped reading. What the peer says is dropped. */
  connect(host: string, port: number, onLost: (error: Error) => void): Promise<TcpStream>;
}
