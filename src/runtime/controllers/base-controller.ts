import type { Application } from '../application.js';
import type { Request } from '../http/request.js';
import type { Service } from '../keys.js';
import { Controller } from './controller.js';

/** A controller with the application, the user and two of the container's services at hand. */
export abstract class BaseController extends Controller {
  /** The application. */
  get application(): Application {
    return Controller.siteOf(this).app;
  }

  /** The request's user. */
  get user(): ReturnType<Request['user']> {
    return Controller.siteOf(this).request.user();
  }

  /** What the app has bound to `'modules'`. */
  get modules(): Service<'modules'> {
    return Controller.siteOf(this).request.make('modules');
  }

  /** What the app has bound to `'database'`. */
  get database(): Service<'database'> {
    return Controller.siteOf(this).request.make('database');
  }
}
