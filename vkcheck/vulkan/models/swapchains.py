"""Swapchains and their images."""

from typing import Annotated

from vkcheck.vulkan.models.base import Arguments, Extended, Link, Model, VkExtent2D
from vkcheck.vulkan.models.resources import FamilyIndices, ImageUsage
from vkcheck.vulkan.models.scalars import U32, Array, FormatId, Handle, spelled_as


class VkSwapchainCreateInfoKHR(Extended):
    flags: Annotated[int, spelled_as("VkSwapchainCreateFlagsKHR")]
    imageFormat: FormatId
    imageExtent: VkExtent2D
    imageArrayLayers: U32
    imageUsage: ImageUsage
    imageSharingMode: Annotated[int, spelled_as("VkSharingMode")] = 0
    pQueueFamilyIndices: FamilyIndices = None
    presentMode: Annotated[int, spelled_as("VkPresentModeKHR")] = 0


class CreateSwapchainKHR(Arguments):
    device: Handle
    pCreateInfo: VkSwapchainCreateInfoKHR
    pSwapchain: Handle


class DestroySwapchainKHR(Arguments):
    swapchain: Handle


class GetSwapchainImagesKHR(Arguments):
    swapchain: Handle
    pSwapchainImages: Array[Handle]


class VkBindImageMemorySwapchainInfoKHR(Link):
    swapchain: Handle
    imageIndex: U32


class AcquireInfo(Model):
    swapchain: Handle
    semaphore: Handle
    fence: Handle


class AcquireNextImageKHR(AcquireInfo, Arguments):
    pImageIndex: U32 | None


class AcquireNextImage2KHR(Arguments):
    pAcquireInfo: AcquireInfo
    pImageIndex: U32 | None


class VkSwapchainPresentFenceInfoKHR(Link):
    pFences: Array[Handle]


class VkPresentInfoKHR(Extended):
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
