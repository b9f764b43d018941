import { serveCalls } from '../runtime/service';
import { TASKS } from './tasks';

serveCalls(TASKS);
