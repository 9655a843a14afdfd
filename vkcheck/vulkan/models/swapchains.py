"""Swapchains and their images."""

from typing import Annotated

from pydantic import BeforeValidator

from vkcheck.vulkan.models.base import Arguments, Extended, Link, Model, VkExtent2D
from vkcheck.vulkan.models.resources import FamilyIndices, ImageUsage
from vkcheck.vulkan.models.scalars import U32, U64, Array, FormatId, Handle, spelled_as
from vkcheck.vulkan.models.surfaces import ColorSpace, CompositeAlpha, PresentMode, SurfaceTransforms


class _Chained(Extended):
    def path_to(self, link: Link) -> tuple[str, ...]:
        return ("pNext",) * next(depth for depth, each in enumerate(self.pNext or (), 1) if each is link)


class VkSwapchainPresentModesCreateInfoKHR(Link):
    pPresentModes: Array[PresentMode]


class VkSwapchainPresentScalingCreateInfoKHR(Link):
    scalingBehavior: Annotated[int, spelled_as("VkPresentScalingFlagsKHR")]


class VkSwapchainCreateInfoKHR(_Chained):
    flags: Annotated[int, spelled_as("VkSwapchainCreateFlagsKHR")]
    surface: Handle = 0
    minImageCount: U32 = 0
    imageFormat: FormatId
    imageColorSpace: ColorSpace = 0
    imageExtent: VkExtent2D
    imageArrayLayers: U32
    imageUsage: ImageUsage
    imageSharingMode: Annotated[int, spelled_as("VkSharingMode")] = 0
    queueFamilyIndexCount: U32 = 0
    pQueueFamilyIndices: FamilyIndices = None
    preTransform: SurfaceTransforms = 0
    compositeAlpha: CompositeAlpha = 0
    presentMode: PresentMode = 0
    oldSwapchain: Handle = 0


class CreateSwapchainKHR(Arguments):
    device: Handle
    pCreateInfo: VkSwapchainCreateInfoKHR
    pSwapchain: Annotated[Handle, BeforeValidator(lambda handle: handle or 0)]  # a failed call leaves it unwritten


class DestroySwapchainKHR(Arguments):
    swapchain: Handle


class GetSwapchainImagesKHR(Arguments):
    swapchain: Handle
    pSwapchainImageCount: U32 | None = None
    pSwapchainImages: Array[Handle]


class AcquireInfo(Model):
    swapchain: Handle
    timeout: U64 = 0
    semaphore: Handle
    fence: Handle


class AcquireNextImageKHR(AcquireInfo, Arguments):
    pImageIndex: U32 | None

    @property
    def info(self) -> AcquireInfo:
        return self


class AcquireNextImage2KHR(Arguments):
    pAcquireInfo: AcquireInfo
    pImageIndex: U32 | None

    @property
    def info(self) -> AcquireInfo:
        return self.pAcquireInfo


Acquire = AcquireNextImageKHR | AcquireNextImage2KHR


class VkSwapchainPresentFenceInfoKHR(Link):
    swapchainCount: U32 | None = None
    pFences: Array[Handle]


class VkPresentInfoKHR(_Chained):
    pWaitSemaphores: Array[Handle]
    pSwapchains: Array[Handle]
    pImageIndices: Array[U32]

    def images(self) -> list[tuple[int, int]]:
        """The swapchain and the index of each."""
        return list(zip(self.pSwapchains or (), self.pImageIndices or (), strict=False))


class QueuePresentKHR(Arguments):
    queue: Handle
    pPresentInfo: VkPresentInfoKHR | None


class VkReleaseSwapchainImagesInfoKHR(Extended):
    swapchain: Handle
    pImageIndices: Array[U32]


class ReleaseSwapchainImagesKHR(Arguments):
    pReleaseInfo: VkReleaseSwapchainImagesInfoKHR | None
