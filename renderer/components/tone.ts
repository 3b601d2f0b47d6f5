/** The tones of a message. Agent states have their own; styles/tokens.css colours both. */
export type Tone = 'neutral' | 'info' | 'good' | 'warning' | 'danger';
