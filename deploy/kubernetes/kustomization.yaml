apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: spares
resources:
  - account.yaml
  - silo.yaml
  - web.yaml
  - telemetry.yaml
  - network.yaml
images:
  - name: sparesgrains
    # Put your own registry before the name.
    newName: sparesgrains
    newTag: 1.1.0
