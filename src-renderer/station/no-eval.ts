import { config } from 'zod';

// Before any schema is made, or zod tries eval and the content security policy reports it.
config({ jitless: true });
