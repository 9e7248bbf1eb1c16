import express, { type ErrorRequestHandler, type Express, type RequestHandler } from 'express';
import helmet from 'helmet';
import { functionMetadata } from '../service/function-metadata.js';
import { packagePath } from '../service/installation.js';
import { DEVELOPMENT_ADDRESS, manifestFor } from '../service/manifest.js';
import { apiRouter } from './api.js';
import { errorView, NO_SUCH_ROUTE, refusalIn } from './errors.js';
import { feedRouter } from './feed.js';
import { languageAsked, type Services } from './route.js';

// Excel on the web shows the pane in a frame, inside pages of these hosts.
const OFFICE_HOSTS = [
  'https://*.officeapps.live.com',
  'https://*.office.com',
  'https://*.office365.com',
  'https://*.cloud.microsoft',
  'https://*.sharepoint.com',
  'https://onedrive.live.com',
];
// office.js loads the second in some hosts.
const OFFICE_SCRIPTS = ['https://appsforoffice.microsoft.com', 'https://ajax.aspnetcdn.com'];

function securityHeaders(): RequestHandler {
  return helmet({
    contentSecurityPolicy: {
      useDefaults: false,
      directives: {
        defaultSrc: ["'self'"],
        scriptSrc: ["'self'", ...OFFICE_SCRIPTS],
        styleSrc: ["'self'", "'unsafe-inline'"],
        imgSrc: ["'self'", 'data:'],
        objectSrc: ["'none'"],
        baseUri: ["'none'"],
        formAction: ["'self'"],
        frameAncestors: ["'self'", ...OFFICE_HOSTS],
      },
    },
    xFrameOptions: false,
    // Office fetches the ribbon's icons from its own origin.
    crossOriginResourcePolicy: { policy: 'cross-origin' },
    // It would bind every other service on localhost to HTTPS as well.
    strictTransportSecurity: false,
  });
}

function requestLog({ log }: Services): RequestHandler {
  return (request, response, next) => {
    const started = performance.now();
    // The path alone: a query may hold what a user searched for.
    const { method, path } = request;
    response.on('close', () =>
      log.info(
        { method, path, status: response.statusCode, ms: Math.round(performance.now() - started) },
        'request',
      ),
    );
    next();
  };
}

function errorHandler({ log }: Services): ErrorRequestHandler {
  return (error: unknown, request, response, _next) => {
    const refusal = refusalIn(error);
    const clientLeft = request.socket.destroyed;
    if (!refusal && !clientLeft)
      log.error({ err: error, method: request.method, path: request.path }, 'request failed');
    if (response.headersSent) {
      response.destroy();
      return;
    }
    const view = errorView(refusal, languageAsked(request));
    if (view.status === 401) response.set('WWW-Authenticate', 'Bearer');
    response.removeHeader('Content-Disposition');
    response.status(view.status).type('application/problem+json').json(view);
  };
}

export function createApp(services: Services, publicUrl: string | undefined): Express {
  const app = express();
  app.use(securityHeaders(), requestLog(services));
  app.get('/healthz', (_request, response) => {
    response.json({ status: 'ok' });
  });
  app.use(['/api/v1/odata', '/api/v1/companies/:company/odata'], feedRouter(services, publicUrl));
  app.use('/api/v1', apiRouter(services));
  app.get('/manifest.xml', async (request, response) => {
    const reachedAt = `${request.protocol}://${request.host}`;
    const manifest = await manifestFor(
      publicUrl ?? (URL.canParse(reachedAt) ? reachedAt : DEVELOPMENT_ADDRESS),
    );
    response.attachment('planilla-manifest.xml').set('Cache-Control', 'no-store').send(manifest);
  });
  app.get('/functions.json', (_request, response) => {
    // Excel on the web fetches it from its own origin. It holds no company's data.
    response
      .set({ 'Access-Control-Allow-Origin': '*', 'Cache-Control': 'no-cache' })
      .json(functionMetadata());
  });
  app.use('/icons', express.static(packagePath('manifests/icons'), { maxAge: '1d' }));
  app.use('/assets', express.static(packagePath('dist/addin/assets'), { maxAge: '1y', immutable: true }));
  app.use(express.static(packagePath('dist/addin')));
  app.use((_request, _response, next) => next(NO_SUCH_ROUTE));
  app.use(errorHandler(services));
  return app;
}
