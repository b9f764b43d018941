import { importFiles } from '../../library/import/import';
import { serveJob } from '../../runtime/jobs';

serveJob(importFiles);
