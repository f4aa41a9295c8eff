// NestJS on Express, its default, with class-validator. It sends no ETag and no X-Powered-By.
import 'reflect-metadata';
import {
  Body,
  Controller,
  Get,
  Injectable,
  Module,
  Param,
  ParseIntPipe,
  Post,
  Req,
  RequestMethod,
  UnauthorizedException,
  ValidationPipe,
  type MiddlewareConsumer,
  type NestMiddleware,
  type NestModule,
} from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import type { NestExpressApplication } from '@nestjs/platform-express';
import { ArrayMaxSize, IsArray, IsEmail, IsInt, IsString, Length, Max, Min } from 'class-validator';
import type { NextFunction, Request, Response } from 'express';
import { address, TOKEN, users } from './data.js';

class NewUser {
  @IsString() @Length(2, 50) name!: string;
  @IsEmail() email!: string;
  @IsInt() @Min(13) @Max(130) age!: number;
  @IsArray() @ArrayMaxSize(10) @IsString({ each: true }) tags!: string[];
}

function version(req: Request, res: Response, next: NextFunction) {
  res.set('X-Api-Version', '1');
  next();
}

@Injectable()
class AuthMiddleware implements NestMiddleware {
  use(req: Request & { user?: string }, res: Response, next: NextFunction) {
    if (req.get('Authorization') !== TOKEN) throw new UnauthorizedException();
    req.user = 'ann';
    next();
  }
}

function noStore(req: Request, res: Response, next: NextFunction) {
  res.set('Cache-Control', 'no-store');
  next();
}

@Controller()
class UserController {
  @Get('hello')
  hello() {
    return { hello: 'world' };
  }

  @Get('users/:id')
  show(@Param('id', ParseIntPipe) id: number, @Req() req: { user: string }) {
    return { id, viewer: req.user };
  }

  @Post('users')
  store(@Body(new ValidationPipe({ whitelist: true })) input: NewUser) {
    return { id: 1, name: input.name, email: input.email, age: input.age, tags: input.tags };
  }

  @Get('users')
  index() {
    return users;
  }
}

@Module({ controllers: [UserController] })
class AppModule implements NestModule {
  configure(consumer: MiddlewareConsumer) {
    consumer
      .apply(version, AuthMiddleware, noStore)
      .forRoutes({ path: 'users/:id', method: RequestMethod.GET });
  }
}

const app = await NestFactory.create<NestExpressApplication>(AppModule, { logger: ['error'] });
app.disable('etag');
app.disable('x-powered-by');
await app.listen(address.port, address.host);
