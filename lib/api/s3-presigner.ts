import { GetObjectCommand, PutObjectCommand } from '@aws-sdk/client-s3';
import { getSignedUrl } from '@aws-sdk/s3-request-presigner';
import { createS3Client } from '../service/storage/s3.ts';
import { PRESIGNED_SECONDS, type Presigner } from './transfers.ts';

export function s3Presigner(bucket: string): Presigner {
  // By default the SDK would sign the checksum of an empty body into the URL, and S3 would refuse the real one.
  const client = createS3Client({
    requestChecksumCalculation: 'WHEN_REQUIRED',
    responseChecksumValidation: 'WHEN_REQUIRED',
  });
  const lifetime = { expiresIn: PRESIGNED_SECONDS };
  return {
    upload: (key, size) =>
      getSignedUrl(client, new PutObjectCommand({ Bucket: bucket, Key: key, ContentLength: size }), lifetime),
    download: (key, { contentType, contentDisposition }) =>
      getSignedUrl(
        client,
        new GetObjectCommand({
          Bucket: bucket,
          Key: key,
          ResponseContentType: contentType,
          ResponseContentDisposition: contentDisposition,
        }),
        lifetime,
      ),
  };
}
